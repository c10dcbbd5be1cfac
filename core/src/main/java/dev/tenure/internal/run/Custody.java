package dev.tenure.internal.run;

import org.jspecify.annotations.Nullable;

/** What happens to an object right after a step has made it. */
public abstract class Custody {
  /** The quick test: whether {@link #take} has anything to do. */
  public boolean wants(@Nullable Object made) {
    return true;
  }

  /** Tells whether {@link #take} needs the inputs; if not, it may be given null. */
  public boolean readsInputs() {
    return false;
  }

  public abstract void take(
      Frame frame, @Nullable Object made, @Nullable Object @Nullable [] inputs);
}
