package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.Router;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.dispatch.Caller;
import dev.tenure.servlet.internal.dispatch.Dispatcher;
import dev.tenure.servlet.internal.route.Targets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gives the requests that ask for one protocol to its routes, and all others to {@code rest}. */
record UpgradeRoutes(String protocol, Dispatcher dispatcher, Filter rest) implements Filter {

  /** Returns {@code plain} itself if no route is for an upgrade. */
  static Filter before(Filter plain, List<Endpoint> endpoints, Caller caller, Targets targets) {
    Map<String, Router<Object>> byProtocol = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Endpoint endpoint : endpoints) {
      if (endpoint.upgradesTo() != null) {
        Router<Object> router = byProtocol.computeIfAbsent(endpoint.verb(), any -> Router.trie());
        Object target = targets.of(endpoint);
        router.add("GET", endpoint.pattern(), target);
        router.add("CONNECT", endpoint.pattern(), target);
      }
    }
    Filter all = plain;
    for (Map.Entry<String, Router<Object>> each : byProtocol.entrySet()) {
      // The check of the origin is the first guard of these routes.
      Dispatcher dispatcher = new Dispatcher(each.getValue(), caller, targets, false, null);
      all = new UpgradeRoutes(each.getKey(), dispatcher, all);
    }
    return all;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    (takes((HttpServletRequest) request) ? dispatcher : rest).doFilter(request, response, chain);
  }

  private boolean takes(HttpServletRequest request) {
    DispatcherType type = request.getDispatcherType();
    return (type == DispatcherType.REQUEST || type == DispatcherType.FORWARD)
        && asks(request)
        && dispatcher.hasRouteFor(request, type);
  }

  private boolean asks(HttpServletRequest request) {
    if (request.getMethod().equals("CONNECT")) {
      // HTTP/2 and later have no Upgrade header.
      return !request.getProtocol().startsWith("HTTP/1");
    }
    String offers = request.getHeader("Upgrade");
    return offers != null
        && Stream.of(offers.split(",", -1)).map(String::strip).anyMatch(protocol::equalsIgnoreCase);
  }
}
