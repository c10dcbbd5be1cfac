package dev.tenure.internal.run.step;

import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Slot;
import dev.tenure.internal.run.resolution.Step;
import org.jspecify.annotations.Nullable;

/** Caches in the outermost resolution, which only one thread uses. */
public final class PerResolve extends Cached {
  private final Slot slot;

  public PerResolve(Slot slot, Step inner) {
    super(inner);
    this.slot = slot;
  }

  @Override
  public @Nullable Object claim(Resolution resolution) {
    return resolution.claimInResolve(slot);
  }

  @Override
  public Object fill(Object value, Resolution resolution) {
    resolution.fillInResolve(value);
    return value;
  }
}
