package dev.tenure.servlet.internal.install;

import dev.tenure.Container;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.internal.declare.Routes;
import dev.tenure.servlet.internal.dispatch.Exchange;
import dev.tenure.servlet.internal.guard.RouteGuard;
import dev.tenure.servlet.internal.inspect.InspectorPage;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Serves the inspector's page. */
public final class InspectorRoute implements Handler {
  private final Routes routes;

  /** Shows these routes, and the container that serves the request. */
  public InspectorRoute(Routes routes) {
    this.routes = routes;
  }

  @Override
  public void handle(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Container container = Exchange.of(request).scope().container();
    Map<String, List<RouteGuard>> guards = new HashMap<>();
    routes.endpoints().forEach(route -> guards.put(route.call().name(), route.guarding().guards()));
    String page =
        InspectorPage.render(
            container.graph(), guards, container.openScopeCount(), request.getParameter("key"));
    response.setContentType("text/html;charset=utf-8");
    response.setHeader("Content-Security-Policy", InspectorPage.CONTENT_SECURITY_POLICY);
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.getWriter().write(page);
  }
}
