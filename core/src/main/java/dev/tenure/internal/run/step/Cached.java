package dev.tenure.internal.run.step;

import static java.util.Objects.requireNonNull;

import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import org.jspecify.annotations.Nullable;

/**
 * Builds its object once for some span, then gives the same one. Both tiers follow {@link #get}.
 */
public abstract class Cached extends Step {
  private final Step inner;
  private volatile @Nullable Step fused;

  Cached(Step inner) {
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
  public final Object get(Resolution resolution) throws Throwable {
    Object value = claim(resolution);
    return value != null ? value : fill(requireNonNull(inner.get(resolution)), resolution);
  }

  /** Returns the object, or null if the caller must build it and then {@link #fill}. */
  public abstract @Nullable Object claim(Resolution resolution) throws Throwable;

  /** Stores and returns the object. */
  public abstract Object fill(Object value, Resolution resolution);
}
