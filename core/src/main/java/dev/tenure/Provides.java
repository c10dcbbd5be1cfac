package dev.tenure;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method as the factory for its return type. Its parameters are dependencies, and it may
 * carry a qualifier and a lifetime annotation. With {@code @Nullable}, its object {@linkplain
 * Binding#mayBeAbsent may be absent}.
 *
 * <p>On a {@link Wiring}, the method is a binding. On any other type, a static method that returns
 * that type is how the type provides itself when nothing is bound to it; a parameter of type {@link
 * Key} then receives the full key that was asked for.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Provides {}
