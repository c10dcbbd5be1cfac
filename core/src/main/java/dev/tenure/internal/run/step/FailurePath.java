package dev.tenure.internal.run.step;

import org.jspecify.annotations.Nullable;

/** The builds that a failure would pass through, innermost first, had they not been inlined. */
public final class FailurePath {
  private final Build build;
  private final @Nullable FailurePath outer;

  public FailurePath(Build build, @Nullable FailurePath outer) {
    this.build = build;
    this.outer = outer;
  }

  /** Returns what to throw in place of {@code t}. */
  public Throwable failed(Throwable t) {
    Throwable failure = build.failed(t);
    return outer == null ? failure : outer.failed(failure);
  }
}
