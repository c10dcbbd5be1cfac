package dev.tenure.servlet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Reads a header, and converts it like a {@link QueryParam}. For a {@code List}, it is split at
 * commas.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface HeaderParam {
  /** The name; by default the parameter's own, which needs {@code javac -parameters}. */
  String value() default "";
}
