package dev.tenure.internal.run.step;

import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Slot;
import dev.tenure.internal.run.resolution.Step;
import org.jspecify.annotations.Nullable;

/** Gives a value from {@code Scope.set}, of this scope or one around it. */
public final class Supplied extends Step {
  private final Slot slot;

  /** A class of values that has nothing to close. Any value that a race leaves is right. */
  private @Nullable Class<?> harmless;

  public Supplied(Slot slot) {
    this.slot = slot;
  }

  @Override
  public Object get(Resolution resolution) {
    Owner owner = resolution.owner;
    if (!owner.isScope()) {
      throw Refusals.scopeless(slot.key(), resolution.singleton());
    } else if (!owner.isOpen()) {
      throw Refusals.closed(true).through(slot.key());
    }
    Object value = existing(owner);
    if (value == null) {
      throw Refusals.notSupplied(slot.key());
    }
    return value;
  }

  @Override
  public @Nullable Object existing(Owner owner) {
    for (Owner scope = owner; scope != null && scope.isScope(); scope = scope.enclosing()) {
      Object value = scope.supplied(slot);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** Returns a step that gives {@link Absent#VALUE} in place of another where no value was set. */
  Step orAbsent(Step present) {
    return new Step() {
      @Override
      public @Nullable Object get(Resolution resolution) throws Throwable {
        return resolution.singleton() == null && Supplied.this.existing(resolution.owner) == null
            ? Absent.VALUE
            : present.get(resolution);
      }

      @Override
      public @Nullable Object existing(Owner owner) {
        return Supplied.this.existing(owner) == null ? Absent.VALUE : present.existing(owner);
      }
    };
  }

  public boolean accepts(Object value) {
    return value.getClass() == harmless || slot.key().rawType().isInstance(value);
  }

  /** Gives a scope a value that this accepts. */
  public void set(Owner scope, Object value) {
    if (value.getClass() != harmless) {
      if (mayNeedClosing(value, scope)) {
        scope.owned.addUnowned(value);
      } else {
        harmless = value.getClass();
      }
    }
    scope.supply(slot, value);
  }

  private static boolean mayNeedClosing(Object value, Owner scope) {
    try {
      return !scope.services.destructorOf(value.getClass()).isEmpty();
    } catch (Unusable e) {
      return true;
    }
  }
}
