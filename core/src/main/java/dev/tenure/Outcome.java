package dev.tenure;

import java.util.Optional;

/** How a unit of work ended. Work that was merely abandoned has neither succeeded nor a failure. */
public interface Outcome {
  /** Tells whether {@link Scope#succeed} completed and no failure was recorded. */
  boolean succeeded();

  /** Returns what made the work fail: the original exception, where Tenure has wrapped one. */
  Optional<Throwable> failure();
}
