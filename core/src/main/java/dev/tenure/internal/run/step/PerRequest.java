package dev.tenure.internal.run.step;

import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Slot;
import dev.tenure.internal.run.resolution.Step;
import org.jspecify.annotations.Nullable;

/** Caches in the scope, or with no scope in the outermost resolution. */
public final class PerRequest extends Cached {
  private final Slot slot;

  /** What stands in where there is no scope at all, if a singleton may hold the object. */
  private final @Nullable Step outsideAScope;

  public PerRequest(Slot slot, Step inner, @Nullable Step outsideAScope) {
    super(inner);
    this.outsideAScope = outsideAScope;
    this.slot = slot;
  }

  public Slot slot() {
    return slot;
  }

  /** Tells whether one resolution always gets the same object. A stand-in may differ each time. */
  public boolean isSameEachTime() {
    return outsideAScope == null;
  }

  @Override
  public @Nullable Object claim(Resolution resolution) throws Throwable {
    return resolution.owner.isScope()
        ? resolution.claimInScope(slot)
        : claimWithNoScope(resolution);
  }

  private @Nullable Object claimWithNoScope(Resolution resolution) throws Throwable {
    if (outsideAScope != null) {
      Owner scope = resolution.scopeBelow();
      return scope == null
          ? outsideAScope.get(resolution)
          : Resolution.of(scope, null, false, null)
              .<Throwable>run(this, Resolution.Leftovers.CLOSED_ON_FAILURE);
    } else if (resolution.needsScope()) {
      throw Refusals.scopeless(slot.key(), resolution.singleton());
    } else if (resolution.bypassesScope()) {
      resolution.owner.services.warnings.noteOrRefuse(
          Refusals.scopeBypassed(slot.key()), slot.key());
    }
    return resolution.claimInResolve(slot);
  }

  @Override
  public Object fill(Object value, Resolution resolution) {
    if (resolution.owner.isScope()) {
      resolution.fill(value);
    } else {
      resolution.fillInResolve(value);
    }
    return value;
  }

  @Override
  public @Nullable Object existing(Owner owner) {
    return owner.cached(slot);
  }
}
