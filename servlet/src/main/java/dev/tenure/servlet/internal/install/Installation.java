package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.internal.dispatch.Vendor;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Registers one application's filters and servlets with a context, and closes it at the stop. */
final class Installation {
  private static final String SCOPE_FILTER = "tenure-scope";
  private static final String DISPATCHER = "tenure-routes";
  private static final String NOT_FOUND = "tenure-not-found";

  private final ServletContext context;
  private final Application application;
  private final boolean closesWithLastComponent;
  private final Vendor vendor;
  private final AtomicInteger running = new AtomicInteger();

  Installation(ServletContext context, Application application, boolean closeOnStop) {
    this.context = context;
    this.application = application;
    this.vendor = Vendor.of(context);
    this.closesWithLastComponent = closeOnStop && !addStopListener();
  }

  /** A listener hears of the stop after all servlets and filters, but few callers may add one. */
  private boolean addStopListener() {
    try {
      context.addListener(
          new ServletContextListener() {
            @Override
            public void contextDestroyed(ServletContextEvent event) {
              application.close();
            }
          });
      return true;
    } catch (IllegalArgumentException
        | IllegalStateException
        | UnsupportedOperationException notFromHere) {
      return false;
    }
  }

  void addScopeFilter(Filter filter) {
    registerFilter(SCOPE_FILTER, () -> filter)
        .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
  }

  /**
   * Maps the dispatcher by servlet name, which puts it after every filter mapped by URL, even one
   * that is registered later.
   *
   * @param atStart what has to wait until the context initialises its filters
   */
  void addDispatcher(Filter dispatcher, Bypasses bypasses, Runnable atStart) {
    Map<String, List<String>> ahead = bypasses.servletNameMappings();
    registerFilter(
            DISPATCHER,
            () -> {
              atStart.run();
              bypasses.checkInstalled(DISPATCHER, ahead);
              if (!hasDefaultServlet()) {
                throw new IllegalStateException(
                    "No servlet is mapped to /, so the container would run no filter for a route. Map a default servlet.");
              }
              return dispatcher;
            })
        .addMappingForServletNames(EnumSet.allOf(DispatcherType.class), true, "*");
    // Jetty adds a fallback of its own.
    if (!hasDefaultServlet() && vendor != Vendor.JETTY) {
      ServletRegistration.Dynamic fallback =
          requireNew(NOT_FOUND, context.addServlet(NOT_FOUND, new NotFound()));
      fallback.setAsyncSupported(true);
      fallback.addMapping("/");
    }
  }

  private boolean hasDefaultServlet() {
    // Undertow always has one, and does not list it.
    if (vendor == Vendor.UNDERTOW) {
      return true;
    }
    for (ServletRegistration servlet : context.getServletRegistrations().values()) {
      Collection<String> mappings = servlet.getMappings();
      if (mappings != null && (mappings.contains("/") || mappings.contains("/*"))) {
        return true;
      }
    }
    return false;
  }

  ServletRegistration.Dynamic registerServlet(String name, Supplier<Servlet> source) {
    return requireNew(name, context.addServlet(name, new ServletDelegate(source, this)));
  }

  FilterRegistration.Dynamic registerFilter(String name, Supplier<Filter> source) {
    FilterRegistration.Dynamic registration;
    try {
      registration = context.addFilter(name, new FilterDelegate(source, this));
    } catch (IllegalStateException | UnsupportedOperationException e) {
      throw new IllegalStateException(
          "The context takes no filters now. Call install from a ServletContainerInitializer, or"
              + " from a listener that is declared in web.xml or with @WebListener.",
          e);
    }
    requireNew(name, registration).setAsyncSupported(true);
    return registration;
  }

  private static <T> T requireNew(String name, @Nullable T registration) {
    if (registration == null) {
      throw new IllegalStateException(
          "The context already has " + name + ". Register it only once.");
    }
    return registration;
  }

  void started() {
    running.incrementAndGet();
  }

  void failed(Throwable failure) {
    Application.closeAfter(failure, application);
  }

  void stopped() {
    if (running.decrementAndGet() == 0 && closesWithLastComponent) {
      application.close();
    }
  }

  /** Tomcat runs no filter for a path that no servlet is mapped to. */
  private static final class NotFound extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    }
  }
}
