package dev.tenure.servlet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a controller's method the handler of a route.
 *
 * <p>Parameters marked {@link PathParam}, {@link QueryParam}, {@link FormParam}, {@link
 * HeaderParam}, {@link CookieParam} or {@link Body} are read from the request. All others are
 * dependencies.
 *
 * <p>The result is written after the scope has succeeded: a {@code String} as plain text, a {@code
 * byte[]} as it is, a {@link Reply} as it says, an empty {@code Optional} as 404, null as 204, a
 * {@code CompletionStage} as its value once it has one, and anything else as JSON. A {@code void}
 * handler writes the response itself.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Route {
  /** The HTTP method, such as {@code PROPFIND}. */
  String verb();

  /**
   * The path within the context, after the class's {@link Prefix}. A segment is a literal, a
   * variable such as <code>{id}</code> or, at the end, the rest of the path, such as <code>{*file}
   * </code>.
   */
  String path() default "";
}
