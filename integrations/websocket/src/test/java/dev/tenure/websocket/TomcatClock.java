package dev.tenure.websocket;

import dev.tenure.containers.host.Site;
import jakarta.servlet.ServletContext;
import jakarta.websocket.server.ServerContainer;

/** Tomcat looks for idle sessions every ten seconds, unless it is told otherwise. */
final class TomcatClock {
  private TomcatClock() {}

  /** By reflection, as Tomcat is not on the class path when the tests run on Jetty. */
  static void hurry(Site site) throws ReflectiveOperationException {
    ServletContext context = site.app().container().resolve(ServletContext.class);
    Object server = context.getAttribute(ServerContainer.class.getName());
    server.getClass().getMethod("setProcessPeriod", int.class).invoke(server, 1);
  }
}
