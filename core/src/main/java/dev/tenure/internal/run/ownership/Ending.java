package dev.tenure.internal.run.ownership;

import dev.tenure.CallbackException;
import dev.tenure.Outcome;
import dev.tenure.ResolveException;
import java.util.Optional;

/** An outcome. */
public record Ending(boolean succeeded, Optional<Throwable> failure) implements Outcome {
  public static final Ending OPEN = new Ending(false, Optional.empty());
  public static final Ending SUCCEEDED = new Ending(true, Optional.empty());

  /** Hooks are told the exception that user code threw, not what Tenure wrapped it in. */
  public static Ending failed(Throwable failure) {
    boolean wrapped = failure instanceof CallbackException || failure instanceof ResolveException;
    return new Ending(
        false, Optional.of(wrapped && failure.getCause() != null ? failure.getCause() : failure));
  }

  @Override
  public String toString() {
    return succeeded
        ? "succeeded"
        : failure.map(cause -> "failed: " + cause).orElse("not succeeded");
  }
}
