package dev.tenure;

import java.lang.reflect.Parameter;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads classes that are written with another framework's annotations. It is asked about each class
 * before Tenure reads that itself, at start-up or later on any thread.
 */
@FunctionalInterface
public interface Dialect {
  /**
   * Returns how to build a class, or empty to leave it to Tenure.
   *
   * @param type the class with its type arguments
   * @throws WiringException to report problems
   */
  Optional<Construction> read(Key<?> type);

  /**
   * Returns the key for a parameter of a constructor or an injected method, whoever has read the
   * class, or empty to leave it. Where that key's object is absent, the parameter gets null.
   */
  default Optional<Key<?>> keyOf(Parameter parameter) {
    return Optional.empty();
  }

  /**
   * Returns what to do with each object of a class, whoever has read it, once its members are
   * injected and before its {@code @PostConstruct} methods.
   */
  default Optional<Consumer<Object>> afterMembers(Class<?> type) {
    return Optional.empty();
  }
}
