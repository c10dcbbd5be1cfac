package dev.tenure.internal.run.resolution;

import dev.tenure.Fn;
import dev.tenure.internal.run.failure.Failures;

/** An {@code afterUse} hook that is due. */
public record Use(Object object, Fn.Do1<Object, Exception> hook) {
  public void run() {
    try {
      hook.accept(object);
    } catch (Exception e) {
      throw Failures.unchecked(e, "An afterUse hook of ", object);
    }
  }
}
