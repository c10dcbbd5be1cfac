package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.ServletContext;

/** The maker of a servlet container, for the few places where the specification is not enough. */
public enum Vendor {
  JETTY,
  TOMCAT,
  UNDERTOW,
  OTHER;

  /** Returns the maker of a context. */
  public static Vendor of(ServletContext context) {
    // A server may go by its own name, as WildFly does, and a shaded one by other packages.
    String type = context.getClass().getName();
    String info = String.valueOf(context.getServerInfo());
    if (type.startsWith("org.eclipse.jetty.") || info.startsWith("jetty")) {
      return JETTY;
    }
    if (type.startsWith("org.apache.catalina.") || info.contains("Tomcat")) {
      return TOMCAT;
    }
    return type.startsWith("io.undertow.") ? UNDERTOW : OTHER;
  }

  /** Tells whether a request's objects go on to serve another once it has completed. */
  boolean recyclesRequests() {
    return this == JETTY || this == TOMCAT;
  }
}
