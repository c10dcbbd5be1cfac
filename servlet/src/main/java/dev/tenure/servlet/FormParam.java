package dev.tenure.servlet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Reads a field of a URL-encoded or multipart form, and converts it like a {@link QueryParam}. An
 * upload is read as a {@link jakarta.servlet.http.Part}. Any other body is answered with 415.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface FormParam {
  /** The name; by default the parameter's own, which needs {@code javac -parameters}. */
  String value() default "";
}
