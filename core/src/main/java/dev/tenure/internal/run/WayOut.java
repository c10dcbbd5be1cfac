package dev.tenure.internal.run;

import org.jspecify.annotations.Nullable;

/** The builds that a failure would pass through, innermost first, had they not been inlined. */
public final class WayOut {
  private final Build build;
  private final @Nullable WayOut outer;

  public WayOut(Build build, @Nullable WayOut outer) {
    this.build = build;
    this.outer = outer;
  }

  /** Returns what to throw in place of {@code t}. */
  public Throwable failed(Throwable t) {
    Throwable failure = build.failed(t);
    return outer == null ? failure : outer.failed(failure);
  }
}
