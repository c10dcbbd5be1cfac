package dev.tenure.postbox.support;

import java.nio.file.Path;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A plain Jetty with few threads, which serves the file {@code $WAR} at {@code /mail/box}. */
public final class OnJetty {
  private OnJetty() {}

  public static void main(String[] args) throws Exception {
    Server server = new Server(new QueuedThreadPool(10));
    ServerConnector connector = new ServerConnector(server, 1, 1);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    WebAppContext context = new WebAppContext(System.getenv("WAR"), "/mail/box");
    context.setTempDirectory(Path.of("unpacked").toAbsolutePath().toFile());
    context.setThrowUnavailableOnStartupException(true);
    server.setHandler(context);
    server.setStopAtShutdown(true);
    server.start();
    System.out.println("running at http://127.0.0.1:" + connector.getLocalPort() + "/mail/box/");
  }
}
