package dev.tenure.containers.host;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.ee10.servlet.DefaultServlet;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

final class JettyHost implements Host {
  private final Server server = new Server();
  private final ServerConnector connector = new ServerConnector(server);
  private final ContextHandlerCollection contexts = new ContextHandlerCollection();
  private final Path scratch;

  JettyHost(Path scratch) throws Exception {
    this.scratch = scratch;
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(contexts);
    server.start();
  }

  @Override
  public int port() {
    return connector.getLocalPort();
  }

  @Override
  public AutoCloseable deploy(
      String contextPath, Path war, boolean staticFiles, ServletContainerInitializer initializer)
      throws Exception {
    WebAppContext context =
        new WebAppContext(war.toString(), contextPath.isEmpty() ? "/" : contextPath);
    context.setDefaultsDescriptor(null);
    context.setTempDirectory(Files.createTempDirectory(scratch, "work").toFile());
    context.setThrowUnavailableOnStartupException(true);
    context.addServletContainerInitializer(initializer);
    if (staticFiles) {
      context
          .getServletHandler()
          .addServletWithMapping(
              new org.eclipse.jetty.ee10.servlet.ServletHolder("default", new DefaultServlet()),
              "/");
    }
    AutoCloseable undeploy =
        () -> {
          context.stop();
          contexts.removeHandler(context);
        };
    contexts.addHandler(context);
    try {
      context.start();
    } catch (Exception e) {
      undeploy.close();
      throw e;
    }
    return undeploy;
  }

  @Override
  public void close() throws Exception {
    server.stop();
  }
}
