package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.route.Target;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass of a request through the filters. The container orders one dispatch after another. */
final class Dispatch {
  /**
   * A route that has matched.
   *
   * @param path the decoded path within the context
   * @param values those of the route's variables
   */
  record Route(Target target, String path, List<String> values) {
    Endpoint endpoint() {
      return target.endpoint();
    }
  }

  /** The dispatch that is current again after this forward, include or error page. */
  final @Nullable Dispatch caller;

  /** Whether this is, or is inside, an include. */
  final boolean included;

  /** Whether this is, or is inside, an error page. */
  final boolean errorPage;

  private final DispatcherType type;
  private HttpServletRequest request;
  private HttpServletResponse response;
  private @Nullable Route route;
  private boolean reachedRoutes;
  private @Nullable String bufferingFilter;
  private @Nullable Set<Object> passedFilters;

  Dispatch(HttpServletRequest request, HttpServletResponse response, @Nullable Dispatch previous) {
    this.type = request.getDispatcherType();
    this.request = request;
    this.response = response;
    this.route = previous == null ? null : previous.route;
    this.caller = type == DispatcherType.REQUEST || type == DispatcherType.ASYNC ? null : previous;
    this.bufferingFilter = caller == null ? null : caller.bufferingFilter;
    this.included = type == DispatcherType.INCLUDE || (caller != null && caller.included);
    this.errorPage =
        type == DispatcherType.ERROR
            || (caller != null && caller.errorPage)
            // Once the response is committed, Tomcat includes the error page.
            || (type == DispatcherType.INCLUDE
                && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null
                && response.isCommitted());
  }

  HttpServletRequest request() {
    return request;
  }

  HttpServletResponse response() {
    return response;
  }

  void wrap(HttpServletRequest newRequest, HttpServletResponse newResponse) {
    request = newRequest;
    response = newResponse;
  }

  /** Returns this dispatch's route, or else that of the one before it. */
  @Nullable Route route() {
    return route;
  }

  void route(Route matched) {
    route = matched;
  }

  /**
   * Returns true once, when this dispatch comes to the routes. A dispatch by servlet name comes
   * there too, having skipped the scope filter, and with the path that led to the last route.
   */
  boolean reachRoutes(DispatcherType arriving) {
    if (reachedRoutes || arriving != type) {
      return false;
    }
    reachedRoutes = true;
    return true;
  }

  /** Returns true the first time that this dispatch comes to a filter. */
  boolean reachFilter(Object filter) {
    if (passedFilters == null) {
      passedFilters = new HashSet<>();
    }
    return passedFilters.add(filter);
  }

  /** Returns the name of a filter that expects the whole body by the time the chain returns. */
  @Nullable String bufferingFilter() {
    return bufferingFilter;
  }

  void bufferedBy(String filter) {
    bufferingFilter = filter;
  }
}
