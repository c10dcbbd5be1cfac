package dev.tenure;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a class or a {@link Provides} method the lifetime {@link Lifetime#PER_RESOLVE}. {@link
 * Binding#in} takes precedence.
 */
@Documented
@jakarta.inject.Scope
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface PerResolve {}
