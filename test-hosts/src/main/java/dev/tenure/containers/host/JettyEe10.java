package dev.tenure.containers.host;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Path;
import org.eclipse.jetty.ee10.servlet.DefaultServlet;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.handler.ContextHandler;

/** Jetty's Servlet 6.0. */
final class JettyEe10 implements JettyHost.Environment {
  @Override
  public ContextHandler context(
      Path war, boolean staticFiles, ServletContainerInitializer initializer) {
    WebAppContext context = new WebAppContext();
    context.setWar(war.toString());
    context.setDefaultsDescriptor(null);
    context.setThrowUnavailableOnStartupException(true);
    context.addServletContainerInitializer(initializer);
    if (staticFiles) {
      context.addServlet(new ServletHolder("default", new DefaultServlet()), "/");
    }
    return context;
  }
}
