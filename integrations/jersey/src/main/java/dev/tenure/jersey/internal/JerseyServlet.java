package dev.tenure.jersey.internal;

import dev.tenure.Scope;
import dev.tenure.servlet.Policy;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletContainer;
import org.glassfish.jersey.servlet.ServletProperties;
import org.glassfish.jersey.servlet.WebConfig;

/** Jersey's servlet and filter, started on Tenure's objects and run in the request's scope. */
public final class JerseyServlet extends ServletContainer {
  private static final long serialVersionUID = 1;

  private final Class<?> application;
  private final transient Components components;
  private final transient Policy policy;

  JerseyServlet(ResourceConfig config, Components components, Policy policy) {
    super(config);
    this.application = config.getApplication().getClass();
    this.components = components;
    this.policy = policy;
  }

  @Override
  protected void init(WebConfig config) throws ServletException {
    ServletContext context = config.getServletContext();
    StartChecks.refuseSecondCopy(context, application);
    Object parent = context.getAttribute(ServletProperties.SERVICE_LOCATOR);
    context.setAttribute(
        ServletProperties.SERVICE_LOCATOR,
        new TenureInjectionManagerFactory.Handover(components, parent));
    try {
      super.init(config);
    } finally {
      context.setAttribute(ServletProperties.SERVICE_LOCATOR, parent);
    }
    try {
      if (!(getApplicationHandler().getInjectionManager() instanceof TenureInjectionManager)) {
        throw new IllegalStateException(
            "Jersey did not take Tenure's InjectionManagerFactory. Remove any other than"
                + " jersey-hk2's, and merge the META-INF/services files of a shaded jar.");
      }
      components.hk2.start();
      StartChecks.run(components, getApplicationHandler().getInjectionManager());
    } catch (RuntimeException e) {
      // The container does not destroy what has failed to start.
      destroy();
      throw new ServletException(e.getMessage(), e);
    }
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    try (Calls.Stay stay = enter(request, response, false)) {
      super.service(request, response);
    }
  }

  @Override
  public void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (policy.refusesAsCrossSite(request)) {
      // Tenure gives the refusal, after the filters.
      chain.doFilter(request, response);
      return;
    }
    Scope scope = WebApp.scope(request);
    boolean wasSettled = Call.isSettled(scope.outcome());
    boolean passesOn404 = getConfiguration().isProperty(ServletProperties.FILTER_FORWARD_ON_404);
    try (Calls.Stay stay = enter(request, response, passesOn404)) {
      super.doFilter(
          request,
          response,
          (in, out) -> {
            if (wasSettled || !Call.isSettled(scope.outcome())) {
              chain.doFilter(in, out);
            } else {
              // A resource has used up the scope, so whoever answered next could not commit.
              response.sendError(HttpServletResponse.SC_NOT_FOUND);
            }
          });
    }
  }

  private Calls.Stay enter(
      HttpServletRequest request, HttpServletResponse response, boolean passesOn404) {
    Scope scope = WebApp.scope(request);
    // As for a route, what is injected is what the filters have wrapped.
    scope.set(HttpServletRequest.class, request);
    scope.set(HttpServletResponse.class, response);
    return components.calls.dispatch(new Call(scope, request, response, policy, passesOn404));
  }

  @Override
  public void reload(ResourceConfig configuration) {
    throw new UnsupportedOperationException(
        "Tenure's singletons hold this Jersey's objects, so it cannot reload. Redeploy instead.");
  }
}
