package dev.tenure.internal.run.resolution;

import dev.tenure.Key;
import dev.tenure.internal.run.ownership.Holder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Where one cached object lives. It holds the {@link Resolution} that is building the object, then
 * the object. A resolution that ends without one leaves the cell to the next, with no clean-up that
 * a stack overflow could cut short.
 */
public final class Cell extends Holder {
  private static final VarHandle CONTENT =
      Cells.field(MethodHandles.lookup(), "content", Object.class);

  final Slot slot;

  // The cells that came to the same place of a table later.
  volatile @Nullable Cell zero;
  volatile @Nullable Cell one;

  @SuppressWarnings("UnusedVariable") // Read through CONTENT.
  private @Nullable Object content;

  Cell(Slot slot, @Nullable Object content, @Nullable Holder heldBy) {
    super(heldBy);
    this.slot = slot;
    this.content = content;
  }

  /** Returns an empty cell that is in no table. */
  public static Cell of(Key<?> key) {
    return new Cell(new Slot(key, 0), null, null);
  }

  /** Returns the object, if it is built. */
  public @Nullable Object object() {
    Object now = content();
    return now instanceof Resolution ? null : now;
  }

  /** Returns a singleton whose members this thread is injecting, if it may be handed out. */
  public @Nullable Object unfinished() {
    Resolution builder = builder();
    return builder != null && builder.thread() == Thread.currentThread()
        ? builder.unfinishedSingleton()
        : null;
  }

  /** Returns the resolution that is building the object right now. */
  @Nullable Resolution builder() {
    return content() instanceof Resolution builder && !builder.over ? builder : null;
  }

  /** Returns true if the cell was free, and is now {@code builder}'s to fill. */
  boolean tryClaim(Resolution builder) {
    Object now = content();
    return (now == null || (now instanceof Resolution earlier && earlier.over))
        && (boolean) CONTENT.compareAndSet(this, now, (Object) builder);
  }

  void set(Object object) {
    CONTENT.setRelease(this, object);
  }

  private @Nullable Object content() {
    return (Object) CONTENT.getAcquire(this);
  }
}
