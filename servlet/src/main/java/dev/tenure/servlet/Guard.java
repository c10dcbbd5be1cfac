package dev.tenure.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Annotation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs around some routes, before their arguments are read and their controllers are built.
 * Register it with {@link WebApp.Builder#guard(Class, Class)}.
 *
 * <pre>{@code
 * record SignedIn(Users users) implements Guard {
 *   public Object around(Chain chain) throws Exception {
 *     return users.knows(chain.request()) ? chain.proceed() : Reply.redirect("/login");
 *   }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Guard {
  /**
   * Returns the result to write: that of {@link Chain#proceed}, or any other that a handler could
   * return. What it throws is answered like a handler's exception.
   */
  @Nullable Object around(Chain chain) throws Exception;

  /** The rest of the way to one handler. Tenure implements it, and may add methods. */
  interface Chain {
    /** Returns the request. */
    HttpServletRequest request();

    /** Returns the response. */
    HttpServletResponse response();

    /** Returns the route's path as declared, such as {@code /users/{id}}. */
    String pattern();

    /** Returns the handler's annotation of a type, or else its controller's; inherited ones too. */
    <A extends Annotation> Optional<A> annotation(Class<A> type);

    /**
     * Runs the later guards and the handler, and returns the result, which may be a stage that is
     * still pending. Nothing has been committed or written by then. An exception from here fails
     * the scope, even if the guard catches it and answers.
     *
     * @throws IllegalStateException if it is called twice, or after the guard has returned
     */
    @Nullable Object proceed() throws Exception;
  }
}
