package dev.tenure.internal.run;

import dev.tenure.Outcome;
import java.util.Optional;

/** An outcome. */
record Ending(boolean succeeded, Optional<Throwable> failure) implements Outcome {
  static final Ending OPEN = new Ending(false, Optional.empty());
  static final Ending SUCCEEDED = new Ending(true, Optional.empty());

  static Ending failed(Throwable failure) {
    return new Ending(false, Optional.of(failure));
  }

  @Override
  public String toString() {
    return succeeded
        ? "succeeded"
        : failure.map(cause -> "failed: " + cause).orElse("not succeeded");
  }
}
