package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;
import java.io.OutputStream;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** The program of a server's JVM: Jetty with its default settings, on a free loopback port. */
public final class SiteServer {
  static final String HOST = "127.0.0.1";

  private SiteServer() {}

  /**
   * Prints the port, and serves until standard input ends, as it does when the parent dies.
   *
   * @param arguments the name of a contender
   */
  public static void main(String[] arguments) throws Exception {
    Site site =
        switch (Contender.valueOf(arguments[0])) {
          case HAND -> new BareSite();
          case TENURE -> new TenureSite();
          case GUICE -> new GuiceSite();
          case SPRING -> new SpringSite();
          case DAGGER -> throw new IllegalArgumentException("Dagger has no web layer.");
        };
    ServletContextHandler context = new ServletContextHandler("/");
    site.install(context);

    Server server = new Server();
    ServerConnector connector = new ServerConnector(server);
    connector.setHost(HOST);
    server.addConnector(connector);
    server.setHandler(context);
    try {
      server.start();
      System.out.println(connector.getLocalPort());
      System.in.transferTo(OutputStream.nullOutputStream());
    } finally {
      server.stop();
    }
  }
}
