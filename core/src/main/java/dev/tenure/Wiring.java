package dev.tenure;

import java.util.Objects;

/**
 * A group of declarations: a lambda, or a class that may also have {@link Provides} methods.
 *
 * <p>A wiring is installed once per container, however often it is named. Two wirings are the same
 * when they are equal, or are instances of one class that has no instance fields.
 */
@FunctionalInterface
public interface Wiring {
  /**
   * Declares bindings. Runs once for each container that is built or checked.
   *
   * @param binder valid until this method returns, on this thread
   */
  void declare(Binder binder);

  /**
   * Returns this wiring with some bindings replaced.
   *
   * @param overrides the replacements; one that replaces nothing is a problem at start-up
   * @return a new wiring
   */
  default Wiring overriddenBy(Wiring overrides) {
    Objects.requireNonNull(overrides, "overrides");
    return binder -> binder.install(this, overrides);
  }
}
