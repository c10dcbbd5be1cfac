package dev.tenure.internal.run;

import dev.tenure.Key;
import org.jspecify.annotations.Nullable;

/** Caches in the outermost frame, which only one thread uses. */
public final class PerResolve extends Cached {
  private final int cell;

  public PerResolve(Key<?> key, Step inner, int cell) {
    super(key, inner);
    this.cell = cell;
  }

  @Override
  public @Nullable Object claim(Frame frame) {
    return frame.recall(cell);
  }

  @Override
  public Object publish(Object value, Frame frame, @Nullable Object mark) {
    return frame.remember(cell, value, mark);
  }

  @Override
  public Throwable abandon(Throwable failure, Frame frame) {
    return failure;
  }
}
