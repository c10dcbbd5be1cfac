package dev.tenure.internal.run;

import dev.tenure.Key;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Build-once without a lock. A slot holds null, then the frame that is building its object, then
 * the object. The builder pays one compare-and-set; anyone else who comes meanwhile goes to {@link
 * Waits}.
 */
final class Slots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private Slots() {}

  /** Returns the slot's object, or null once {@code frame} has the right to build it. */
  static @Nullable Object claim(Object[] slots, int index, Frame frame, Key<?> key) {
    if (slots[index] == null && tryClaim(slots, index, frame)) {
      return null;
    }
    Object found = built(slots, index);
    return found != null ? found : frame.owner.container().waits.await(slots, index, frame, key);
  }

  static boolean tryClaim(Object[] slots, int index, Frame frame) {
    return frame.owner.isOpen() && compareAndSet(slots, index, null, frame);
  }

  static @Nullable Object built(Object[] slots, int index) {
    Object found = slots[index];
    if (found == null || found instanceof Frame) {
      return null;
    }
    VarHandle.acquireFence();
    return found;
  }

  static @Nullable Object read(Object[] slots, int index) {
    return (Object) SLOT.getAcquire(slots, index);
  }

  static void release(Object[] slots, int index, @Nullable Object value) {
    SLOT.setRelease(slots, index, value);
  }

  static boolean compareAndSet(
      Object[] slots, int index, @Nullable Object expected, @Nullable Object value) {
    return (boolean) SLOT.compareAndSet(slots, index, expected, value);
  }
}
