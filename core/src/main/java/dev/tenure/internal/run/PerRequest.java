package dev.tenure.internal.run;

import dev.tenure.Key;
import org.jspecify.annotations.Nullable;

/** Caches in a slot of the scope, or with no scope in a cell of the outermost frame. */
public final class PerRequest extends Cached {
  private final int slot;
  private final int cell;

  public PerRequest(Key<?> key, Step inner, int slot, int cell) {
    super(key, inner);
    this.slot = slot;
    this.cell = cell;
  }

  public int slot() {
    return slot;
  }

  @Override
  public @Nullable Object claim(Frame frame) {
    Object[] slots = frame.owner.slots;
    if (slots != null) {
      return Slots.claim(slots, slot, frame, key);
    } else if (frame.isLongLived()) {
      throw Refusals.scopeless(key, frame);
    }
    return frame.recall(cell);
  }

  @Override
  public Object publish(Object value, Frame frame, @Nullable Object mark) {
    Object[] slots = frame.owner.slots;
    if (slots == null) {
      return frame.remember(cell, value, mark);
    }
    frame.keepSince(mark);
    Slots.release(slots, slot, value);
    return value;
  }

  @Override
  public Throwable abandon(Throwable failure, Frame frame) {
    Object[] slots = frame.owner.slots;
    if (slots != null) {
      Slots.release(slots, slot, null);
    }
    return failure;
  }

  @Override
  @Nullable Object existing(Owner owner) {
    return owner.slots == null ? null : Slots.built(owner.slots, slot);
  }
}
