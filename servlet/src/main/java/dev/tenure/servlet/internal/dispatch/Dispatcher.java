package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.Reply;
import dev.tenure.servlet.Router;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.route.Target;
import dev.tenure.servlet.internal.route.Targets;
import dev.tenure.servlet.internal.write.Output;
import dev.tenure.servlet.internal.write.ProblemDetails;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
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

  /** Takes a router whose targets are {@link Target}s. */
  public Dispatcher(
      Router<Object> router, Caller caller, Targets targets, boolean redirectTrailingSlash) {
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
    // A dispatch by servlet name skips the scope filter, and keeps the path that led to the route.
    if (!(request.getAttribute(Exchange.ATTRIBUTE) instanceof Exchange exchange)
        || exchange.arriving != type) {
      chain.doFilter(request, response);
      return;
    }
    exchange.arriving = null;
    exchange.expose(request, response);
    if (type == DispatcherType.ASYNC && caller.resume(exchange)) {
      return;
    }
    String path = path(request, type);
    Router.Match<Object> match = match(request.getMethod(), path, type);
    if (match != null) {
      caller.call((Target) match.target(), match.values(), exchange);
    } else if (type == DispatcherType.INCLUDE
        || type == DispatcherType.ERROR
        || !answerWithoutRoute(path, request, response)) {
      chain.doFilter(request, response);
    }
  }

  /** The container has decoded and normalised these, and they are what its own mappings saw. */
  private static String path(HttpServletRequest request, DispatcherType type) {
    String start = request.getServletPath();
    String rest = request.getPathInfo();
    if (type == DispatcherType.INCLUDE
        && request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH)
            instanceof String included) {
      start = included;
      rest = (String) request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO);
    }
    String path = rest == null ? start : start.isEmpty() ? rest : start + rest;
    return path.isEmpty() ? "/" : path;
  }

  private Router.@Nullable Match<Object> match(String verb, String path, DispatcherType type) {
    if (!path.startsWith("/")) {
      return null;
    }
    // Servlet 6.1 makes every error dispatch a GET; do the same on 6.0.
    Router.Match<Object> match = router.match(type == DispatcherType.ERROR ? "GET" : verb, path);
    if (match == null && (verb.equals("HEAD") || type == DispatcherType.INCLUDE)) {
      return router.match("GET", path);
    }
    return match;
  }

  private boolean answerWithoutRoute(
      String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
    if (!path.startsWith("/")) {
      return false;
    }
    Set<String> verbs = router.verbs(path);
    if (verbs.isEmpty()) {
      return redirectTrailingSlash && redirect(path, request, response);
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
      ProblemDetails.write(
          new StatusException(405, "The method must be one of " + allow + "."), response);
    }
    return true;
  }

  private boolean redirect(String path, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String other = path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
    if (other.isEmpty() || other.startsWith("//") || router.verbs(other).isEmpty()) {
      return false;
    }
    // The path is decoded, so the characters that have a meaning in a URL are encoded again.
    String location =
        other
            .replace("%", "%25")
            .replace("?", "%3F")
            .replace("#", "%23")
            .replace(";", "%3B")
            .replace("\\", "%5C");
    String query = request.getQueryString();
    targets.write(
        Reply.status(308).location(query == null ? location : location + "?" + query),
        new Output(request, response, Exchange.of(request).scope(), true, false));
    return true;
  }
}
