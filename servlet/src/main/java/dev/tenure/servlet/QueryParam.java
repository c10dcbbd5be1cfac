package dev.tenure.servlet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Reads a parameter of the query string.
 *
 * <p>It converts to a primitive or its wrapper, {@code String}, an enum, {@code UUID}, {@code
 * BigDecimal}, {@code BigInteger}, a {@code java.time} type or a type with a {@linkplain
 * WebApp.Builder#converter converter}; or to a {@code List}, {@code Set} or array of one; or to an
 * {@code Optional} of any of these. With no name given, a record, a bean or a Kotlin class is
 * filled with one parameter for each property, and a {@link Form} of one also holds its errors.
 *
 * <p>A value is required unless the parameter is an {@code Optional}, a collection or a {@code
 * boolean}, or is marked {@link DefaultValue} or {@code @Nullable}. A value that is missing or does
 * not convert is answered with 400.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface QueryParam {
  /** The name; by default the parameter's own, which needs {@code javac -parameters}. */
  String value() default "";
}
