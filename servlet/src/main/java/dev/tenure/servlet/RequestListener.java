package dev.tenure.servlet;

import dev.tenure.Outcome;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Is told about each request, if the wiring binds one. It is built once, with the application, and
 * called by many threads. What it throws is logged and does not affect the request. It must not
 * keep the request object, which the container reuses.
 */
public interface RequestListener {
  /**
   * Called just before each handler runs.
   *
   * @param pattern the route's path as declared, such as <code>/messages/{id}</code>
   * @param time how long it took to resolve the controller and the handler's dependencies
   */
  default void resolved(HttpServletRequest request, String pattern, Duration time) {}

  /**
   * Called once for each request, after its scope has closed.
   *
   * @param request the request; or, if the container dropped it or the stop ended it, a copy that
   *     has its method, paths, headers and attributes, and refuses most other questions
   * @param pattern the path of the first route that matched, or null if none did
   * @param status the response's status; 500 if an exception was left to the container, or the
   *     container dropped the request
   * @param outcome what the scope's {@code onClose} hooks saw
   * @param time from the opening of the scope to the end of its closing
   */
  default void ended(
      HttpServletRequest request,
      @Nullable String pattern,
      int status,
      Outcome outcome,
      Duration time) {}
}
