package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.Reply;
import dev.tenure.servlet.Router;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.guard.CrossSite;
import dev.tenure.servlet.internal.route.Target;
import dev.tenure.servlet.internal.route.Targets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds a request's route, and passes a request that has none down the chain. */
public final class Dispatcher implements Filter {
  private final Router<Object> router;
  private final Caller caller;
  private final Targets targets;
  private final boolean redirectTrailingSlash;
  private final @Nullable CrossSite crossSite;

  /** Takes a router whose targets are {@link Target}s. */
  public Dispatcher(
      Router<Object> router,
      Caller caller,
      Targets targets,
      boolean redirectTrailingSlash,
      @Nullable CrossSite crossSite) {
    this.crossSite = crossSite;
    this.router = router;
    this.caller = caller;
    this.targets = targets;
    this.redirectTrailingSlash = redirectTrailingSlash;
  }

  @Override
  public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) anyRequest;
    HttpServletResponse response = (HttpServletResponse) anyResponse;
    DispatcherType type = request.getDispatcherType();
    if (!(request.getAttribute(Exchange.ATTRIBUTE) instanceof Exchange exchange)
        || !exchange.dispatch().reachRoutes(type)) {
      chain.doFilter(request, response);
      return;
    }
    exchange.expose(request, response);
    if (type == DispatcherType.ASYNC && caller.resume(exchange)) {
      return;
    }
    if (crossSite != null && exchange.isRefusedBy(crossSite, request)) {
      caller.refuse(
          new StatusException(403, "A page of another site may not send this request."), exchange);
      return;
    }
    String path = RequestPaths.of(request, type);
    if (!path.startsWith("/") || !answer(path, type, exchange)) {
      chain.doFilter(request, response);
    }
  }

  /** Tells whether a route has a request's path and exactly its verb. */
  public boolean hasRouteFor(HttpServletRequest request, DispatcherType type) {
    String path = RequestPaths.of(request, type);
    return path.startsWith("/") && router.match(request.getMethod(), path) != null;
  }

  /** Returns false if the request is not for the routes. */
  private boolean answer(String path, DispatcherType type, Exchange exchange)
      throws IOException, ServletException {
    HttpServletRequest request = exchange.dispatch().request();
    Router.Match<Object> match = match(request.getMethod(), path, type);
    if (match == null) {
      return type != DispatcherType.INCLUDE
          && type != DispatcherType.ERROR
          && answerWithoutRoute(path, type, exchange);
    }
    Dispatch.Route route = new Dispatch.Route((Target) match.target(), path, match.values());
    if (type != DispatcherType.REQUEST && wouldHideView(route, exchange.dispatch())) {
      return false;
    }
    if (RequestPaths.areAmbiguous(route.values(), request, exchange.requests.vendor())) {
      caller.refuse(
          new StatusException(
              400, "The path must have no dot segment, empty segment or encoded slash."),
          exchange);
    } else {
      caller.call(route, exchange);
    }
    return true;
  }

  /** A route that starts with a variable also matches the views that handlers forward to. */
  private static boolean wouldHideView(Dispatch.Route route, Dispatch dispatch) {
    if (!route.endpoint().pattern().startsWith("/{")) {
      return false;
    }
    Dispatch.Route from = dispatch.route();
    return RequestPaths.isPrivate(route.path())
        || (from != null
            && from.target() == route.target()
            && !from.path().equals(route.path())
            && RequestPaths.isFile(route.path(), dispatch.request().getServletContext()));
  }

  private Router.@Nullable Match<Object> match(String verb, String path, DispatcherType type) {
    // Servlet 6.1 makes every error dispatch a GET; do the same on 6.0.
    Router.Match<Object> match = router.match(type == DispatcherType.ERROR ? "GET" : verb, path);
    if (match == null && (verb.equals("HEAD") || type == DispatcherType.INCLUDE)) {
      return router.match("GET", path);
    }
    return match;
  }

  private boolean answerWithoutRoute(String path, DispatcherType type, Exchange exchange)
      throws IOException, ServletException {
    HttpServletRequest request = exchange.dispatch().request();
    HttpServletResponse response = exchange.dispatch().response();
    Set<String> verbs = router.verbs(path);
    String other = verbs.isEmpty() && redirectTrailingSlash ? otherSpelling(path) : null;
    if ((verbs.isEmpty() && other == null)
        || (type != DispatcherType.REQUEST
            && (RequestPaths.isPrivate(path)
                || RequestPaths.isFile(path, request.getServletContext())))) {
      return false;
    }
    if (other != null) {
      redirect(other, exchange);
      return true;
    }
    Set<String> allowed = new TreeSet<>(verbs);
    allowed.add("OPTIONS");
    if (allowed.contains("GET")) {
      allowed.add("HEAD");
    }
    String allow = String.join(", ", allowed);
    response.setHeader("Allow", allow);
    if (request.getMethod().equals("OPTIONS")) {
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    } else {
      caller.refuse(new StatusException(405, "The method must be one of " + allow + "."), exchange);
    }
    return true;
  }

  /** Returns the path with a final slash added or removed, if that has a route. */
  private @Nullable String otherSpelling(String path) {
    String other = path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
    return other.isEmpty() || other.startsWith("//") || router.verbs(other).isEmpty()
        ? null
        : other;
  }

  private void redirect(String other, Exchange exchange) throws IOException {
    // The path is decoded, so the characters that have a meaning in a URL are encoded again.
    String location =
        other
            .replace("%", "%25")
            .replace("?", "%3F")
            .replace("#", "%23")
            .replace(";", "%3B")
            .replace("\\", "%5C");
    String query = exchange.dispatch().request().getQueryString();
    targets.write(
        Reply.status(308).location(query == null ? location : location + "?" + query),
        exchange.output());
  }
}
