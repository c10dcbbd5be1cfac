package dev.tenure.containers.host;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

final class JettyHost implements Host {
  private final Server server = new Server();
  private final ServerConnector connector =
      new ServerConnector(
          server,
          new HttpConnectionFactory(),
          new HTTP2CServerConnectionFactory(new HttpConfiguration()));
  private final ContextHandlerCollection contexts = new ContextHandlerCollection();
  private final Path scratch;
  private final Environment environment;

  /** One of Jetty's servlet implementations, which have no type in common. */
  interface Environment {
    ContextHandler context(Path war, boolean staticFiles, ServletContainerInitializer initializer);
  }

  JettyHost(Path scratch, Environment environment) throws Exception {
    this.environment = environment;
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
    ContextHandler context = environment.context(war, staticFiles, initializer);
    context.setContextPath(contextPath.isEmpty() ? "/" : contextPath);
    context.setTempDirectory(Files.createTempDirectory(scratch, "work").toFile());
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
