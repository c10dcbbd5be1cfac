package dev.tenure.internal.run;

import dev.tenure.Key;
import org.jspecify.annotations.Nullable;

/** Looks at what a factory returned: it must be of the key's type, and may have to be closed. */
public final class ResultCustody extends Custody {
  private final Key<?> key;
  private final boolean owned;
  private final boolean cachedNext;

  /**
   * A class seen here before that needs nothing. Threads may race to set it; any value is right.
   */
  private @Nullable Class<?> harmless;

  /** Likewise, a class that has to be closed. */
  private @Nullable Closing closing;

  public ResultCustody(Key<?> key, boolean owned, boolean cachedNext) {
    this.key = key;
    this.owned = owned;
    this.cachedNext = cachedNext;
  }

  @Override
  public boolean wants(@Nullable Object made) {
    return made == null || made.getClass() != harmless;
  }

  @Override
  public boolean readsInputs() {
    return owned;
  }

  @Override
  public void take(Frame frame, @Nullable Object made, @Nullable Object @Nullable [] inputs) {
    if (made == null) {
      throw Refusals.nullResult(key);
    }
    Closing known = closing;
    Disposal disposal =
        known != null && known.type == made.getClass() ? known.disposal : examine(made, frame);
    if (disposal != Disposal.NONE && !isAmong(made, inputs) && !frame.knows(made)) {
      frame.own(made, disposal, cachedNext);
    }
  }

  private Disposal examine(Object made, Frame frame) {
    if (!key.rawType().isInstance(made)) {
      throw Refusals.wrongResult(key, made);
    }
    Disposal disposal = owned ? frame.owner.container().disposalOf(made.getClass()) : Disposal.NONE;
    if (disposal == Disposal.NONE) {
      harmless = made.getClass();
    } else {
      closing = new Closing(made.getClass(), disposal);
    }
    return disposal;
  }

  private static boolean isAmong(Object made, @Nullable Object @Nullable [] inputs) {
    for (int i = 0; inputs != null && i < inputs.length; i++) {
      if (inputs[i] == made) {
        return true;
      }
    }
    return false;
  }

  private record Closing(Class<?> type, Disposal disposal) {}
}
