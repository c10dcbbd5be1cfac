package dev.tenure;

import java.util.Optional;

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
}
