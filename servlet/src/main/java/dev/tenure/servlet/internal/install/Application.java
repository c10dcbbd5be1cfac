package dev.tenure.servlet.internal.install;

import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.servlet.Router;
import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.internal.declare.Component;
import dev.tenure.servlet.internal.declare.Components;
import dev.tenure.servlet.internal.declare.Declarations;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.dispatch.Caller;
import dev.tenure.servlet.internal.dispatch.Dispatcher;
import dev.tenure.servlet.internal.dispatch.Observer;
import dev.tenure.servlet.internal.dispatch.Parking;
import dev.tenure.servlet.internal.dispatch.Requests;
import dev.tenure.servlet.internal.dispatch.ScopeFilter;
import dev.tenure.servlet.internal.dispatch.Vendor;
import dev.tenure.servlet.internal.route.Targets;
import dev.tenure.servlet.internal.session.SessionWiring;
import dev.tenure.servlet.internal.write.Failures;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A started container with its routes: what a {@link WebApp} stands for. */
public final class Application implements AutoCloseable {
  private final Container container;
  private final AtomicReference<@Nullable ServletContext> context;
  private final List<Endpoint> endpoints;
  private final List<Component<Servlet>> servlets;
  private final List<Component<Filter>> filters;
  private final List<Components.FilterMapping> filterMappings;
  private final Set<Class<?>> sessionStates;
  private final Requests requests;
  private final Parking parking;
  private final ScopeFilter scopeFilter;
  private final Filter dispatcher;
  private volatile boolean closed;

  private Application(Declarations declared, WebWiring wiring, Container container) {
    this.container = container;
    this.context = wiring.context;
    this.endpoints = wiring.routes.endpoints();
    this.servlets = List.copyOf(declared.components.servlets);
    this.filters = List.copyOf(declared.components.filters);
    this.filterMappings = List.copyOf(declared.components.filterMappings);
    this.sessionStates = Set.copyOf(declared.sessionStates.keySet());
    HiddenRules.refuse(container.graph(), container, endpoints, declared.guards);
    this.requests = new Requests(container);
    this.parking = new Parking(requests, declared.asyncTimeout);
    Targets targets = new Targets(declared, wiring.routes, container);
    Router<Object> router = declared.router.get();
    for (Endpoint endpoint : endpoints) {
      if (endpoint.upgradesTo() == null) {
        router.add(endpoint.verb(), endpoint.pattern(), targets.of(endpoint));
      }
    }
    Observer observer = WebWiring.listener(container).map(Observer::new).orElse(null);
    Caller caller =
        new Caller(
            new Failures(declared.errorHandlers), parking, observer, declared.failOnErrorStatus);
    this.scopeFilter = new ScopeFilter(requests, observer);
    Filter plain =
        new Dispatcher(router, caller, targets, declared.redirectTrailingSlash, declared.crossSite);
    this.dispatcher = UpgradeRoutes.before(plain, endpoints, caller, targets);
  }

  /** Checks bindings and routes, and builds nothing. */
  public static Graph check(Declarations declared) {
    WebWiring wiring = new WebWiring(declared);
    Graph graph = Container.check(wiring.withOverrides());
    HiddenRules.refuse(graph, null, wiring.routes.endpoints(), declared.guards);
    return graph;
  }

  /** Checks bindings and routes, and starts the container. */
  public static Application start(Declarations declared) {
    WebWiring wiring = new WebWiring(declared);
    Container container = Container.of(wiring.withOverrides());
    try {
      return new Application(declared, wiring, container);
    } catch (RuntimeException | Error e) {
      closeAfter(e, container);
      throw e;
    }
  }

  /** Returns the container. */
  public Container container() {
    return container;
  }

  /** Returns the filter that gives a request its scope. */
  public Filter scopeFilter() {
    return scopeFilter;
  }

  /** Registers the filters and servlets with a context that is starting. */
  public void install(ServletContext target, boolean closeOnStop) {
    attach(
        target,
        () -> {
          Installation installation = new Installation(target, this, closeOnStop);
          installation.addScopeFilter(scopeFilter);
          ComponentRegistrar components = new ComponentRegistrar(target, installation, container);
          components.addFilters(filters, filterMappings);
          servlets.forEach(components::addServlet);
          installation.addDispatcher(
              dispatcher, new Bypasses(target, endpoints), components::finish);
        });
  }

  /** Returns all of Tenure as one filter, for a declaration whose place the application chose. */
  public Filter declaredFilter(FilterConfig config) {
    ServletContext target = config.getServletContext();
    attach(
        target,
        () -> {
          if (!servlets.isEmpty() || !filters.isEmpty()) {
            throw new IllegalStateException(
                "A declared TenureFilter starts too late to register servlets and filters. Use a WebAppListener instead.");
          }
          WebXml webXml = WebXml.read(target);
          new Bypasses(target, endpoints).checkDeclared(config, webXml);
          if (!webXml.mapsAsyncDispatches(config.getFilterName())) {
            parking.neverPark();
          }
        });
    return new Filter() {
      @Override
      public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
          throws IOException, ServletException {
        scopeFilter.doFilter(request, response, (in, out) -> dispatcher.doFilter(in, out, chain));
      }

      @Override
      public void destroy() {
        close();
      }
    };
  }

  private void attach(ServletContext target, Runnable steps) {
    if (closed) {
      throw new IllegalStateException("This WebApp is closed. Build a new one.");
    }
    if (!context.compareAndSet(null, target)) {
      throw new IllegalStateException("This WebApp already serves a context. Build one for each.");
    }
    try {
      if (target.getAttribute(WebApp.class.getName()) != null) {
        throw new IllegalStateException(
            "This context already has a WebApp. Put all routes in one, and install or declare it once.");
      }
      SessionWiring.requireSessions(container.graph(), sessionStates, target);
      requests.servedBy(Vendor.of(target));
      steps.run();
    } catch (RuntimeException | Error e) {
      closeAfter(e, this);
      throw e;
    }
    RouteTable.log(target.getContextPath(), endpoints);
  }

  /** Closes something after a failure, which stays the one that is thrown. */
  static void closeAfter(Throwable failure, AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception e) {
      failure.addSuppressed(e);
    }
  }

  @Override
  public void close() {
    closed = true;
    try (container) {
      requests.close();
    }
  }
}
