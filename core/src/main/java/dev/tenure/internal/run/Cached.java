package dev.tenure.internal.run;

import dev.tenure.Key;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds its object once for some span, then gives the same one. Both tiers follow {@link #get}.
 */
public abstract class Cached extends Step {
  final Key<?> key;
  private final Step inner;
  private volatile @Nullable Step fused;

  Cached(Key<?> key, Step inner) {
    this.key = key;
    this.inner = inner;
  }

  public final Step inner() {
    return inner;
  }

  /** Returns the fused form of this step, or while there is none, the step itself. */
  public final Step fastest() {
    Step step = fused;
    return step == null ? this : step;
  }

  public final void setFused(Step step) {
    fused = step;
  }

  @Override
  public final Object get(Frame frame) throws Throwable {
    Object value = claim(frame);
    if (value != null) {
      return value;
    }
    Object mark = frame.mark();
    try {
      value = inner.get(frame);
    } catch (Throwable t) {
      throw abandon(t, frame);
    }
    return publish(Objects.requireNonNull(value), frame, mark);
  }

  /** Returns the object, or null if the caller must build it and then publish or abandon. */
  public abstract @Nullable Object claim(Frame frame);

  /** Stores and returns the object. {@code mark} is the frame's from before it was built. */
  public abstract Object publish(Object value, Frame frame, @Nullable Object mark);

  /** Gives up the claim, so that a failure is not cached, and returns {@code failure}. */
  public abstract Throwable abandon(Throwable failure, Frame frame);
}
