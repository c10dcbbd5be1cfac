package dev.tenure.servlet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Reads the request's body: as it is for {@code byte[]} and {@code InputStream}, as text for {@code
 * String} and {@code Reader}, by its {@linkplain WebApp.Builder#bodyReader(Class, Class) reader}
 * for a type that has one, and as JSON for any other. An empty body is absent for an {@code
 * Optional}.
 *
 * <p>A body that does not fit the type is answered with 400, one past the {@linkplain
 * WebApp.Builder#maxBodyBytes limit} with 413, and one of the wrong media type with 415.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Body {}
