package dev.tenure.internal.run.resolution;

import dev.tenure.internal.run.failure.Unwinding;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a plan, with direct references to the steps that it needs. Calling {@link
 * #get} interprets it; a fused class is a step that does the work of many.
 */
public abstract class Step {
  /**
   * Returns the object. Only what goes to or comes from user code can be null.
   *
   * @throws Throwable an {@link Unwinding}, a virtual machine error, or a call's own exception
   */
  public abstract @Nullable Object get(Resolution resolution) throws Throwable;

  /** Returns the object if it exists and is the same for all callers, for good. */
  public @Nullable Object constant() {
    return null;
  }

  /** Returns the object if it can be had without building anything. */
  public @Nullable Object existing(Owner owner) {
    return constant();
  }
}
