package dev.tenure.benchmarks.http;

import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** An application in Jetty with its default settings, on a free loopback port. */
abstract class ServletSite implements Site {
  abstract void install(ServletContextHandler context) throws ReflectiveOperationException;

  @Override
  public final int start() throws Exception {
    ServletContextHandler context = new ServletContextHandler("/");
    install(context);

    HttpConfiguration http = new HttpConfiguration();
    // Javalin sends no such header.
    http.setSendServerVersion(false);
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(HOST);
    server.addConnector(connector);
    server.setHandler(context);
    server.start();
    return connector.getLocalPort();
  }
}
