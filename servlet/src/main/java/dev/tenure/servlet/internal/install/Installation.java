package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.internal.declare.Component;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletSecurityElement;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final AtomicInteger running = new AtomicInteger();

  Installation(ServletContext context, Application application, boolean closeOnStop) {
    this.context = context;
    this.application = application;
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
    register(SCOPE_FILTER, () -> filter)
        .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
  }

  void addFilter(Component<Filter> filter) {
    register(filter.type().getName(), () -> application.container().resolve(filter.key()))
        .addMappingForUrlPatterns(null, true, filter.urlPatterns().toArray(new String[0]));
  }

  void addServlet(Component<Servlet> servlet) {
    String name = servlet.type().getName();
    Supplier<Servlet> source = () -> application.container().resolve(servlet.key());
    ServletRegistration.Dynamic registration =
        requireNew(name, context.addServlet(name, new ServletDelegate(source, this)));
    Set<String> taken = registration.addMapping(servlet.urlPatterns().toArray(new String[0]));
    if (!taken.isEmpty()) {
      throw new IllegalStateException(
          servlet.type().getSimpleName()
              + " cannot be mapped to "
              + String.join(", ", taken)
              + ", which another servlet has.");
    }
    registration.setAsyncSupported(true);
    registration.setLoadOnStartup(1);
    // The container sees only the delegate's class.
    ServletSecurity security = servlet.type().getAnnotation(ServletSecurity.class);
    if (security != null) {
      registration.setServletSecurity(new ServletSecurityElement(security));
    }
    MultipartConfig multipart = servlet.type().getAnnotation(MultipartConfig.class);
    if (multipart != null) {
      registration.setMultipartConfig(new MultipartConfigElement(multipart));
    }
  }

  /**
   * Maps the dispatcher by servlet name, which puts it after every filter mapped by URL, even one
   * that is registered later.
   */
  void addDispatcher(Filter dispatcher, Bypasses bypasses) {
    Map<String, List<String>> ahead = bypasses.servletNameMappings();
    register(
            DISPATCHER,
            () -> {
              bypasses.checkInstalled(DISPATCHER, ahead);
              if (!hasDefaultServlet()) {
                throw new IllegalStateException(
                    "No servlet is mapped to /, so the container would run no filter for a route. Map a default servlet.");
              }
              return dispatcher;
            })
        .addMappingForServletNames(EnumSet.allOf(DispatcherType.class), true, "*");
    // Jetty adds a fallback of its own.
    if (!hasDefaultServlet() && !context.getServerInfo().startsWith("jetty")) {
      ServletRegistration.Dynamic fallback =
          requireNew(NOT_FOUND, context.addServlet(NOT_FOUND, new NotFound()));
      fallback.setAsyncSupported(true);
      fallback.addMapping("/");
    }
  }

  private boolean hasDefaultServlet() {
    // Undertow always has one, and does not list it.
    if (context.getClass().getName().startsWith("io.undertow.")) {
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

  private FilterRegistration.Dynamic register(String name, Supplier<Filter> source) {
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
