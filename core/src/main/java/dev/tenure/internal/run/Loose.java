package dev.tenure.internal.run;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * An owned object that nothing longer-lived holds yet, so that its frame may close it early: when a
 * construction fails, or an invoke returns. It is in the frame's list as well as the owner's, and
 * whichever comes first closes it.
 */
final class Loose extends Owned {
  private static final int PENDING = 0;
  private static final int COMMITTING = 1;
  private static final int CLOSED = 2;
  private static final AtomicIntegerFieldUpdater<Loose> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Loose.class, "state");

  final @Nullable Loose older;

  /** In place of an object: the per-resolve object that was used at this point. */
  final Frame.@Nullable Cell cell;

  /** Whether something longer-lived holds it now. Only its frame's thread looks. */
  boolean kept;

  private volatile int state;

  Loose(Object object, Disposal disposal, @Nullable Loose older) {
    super(object, disposal, null);
    this.older = older;
    this.cell = null;
  }

  Loose(Frame.Cell cell, @Nullable Loose older) {
    super(null, Disposal.NONE, null);
    this.older = older;
    this.cell = cell;
  }

  /** Runs the {@code onSuccess} hooks, unless they have run or the object is closed. */
  void succeed() {
    Object held = object;
    if (held != null && disposal.awaitsSuccess && STATE.compareAndSet(this, PENDING, COMMITTING)) {
      disposal.succeed(held);
    }
  }

  boolean isClosed() {
    return state == CLOSED;
  }

  @Override
  @Nullable Throwable close(Ending ending, @Nullable Throwable failures) {
    Object held = object;
    int before = STATE.getAndSet(this, CLOSED);
    if (held == null || before == CLOSED) {
      return failures;
    }
    object = null;
    // An object that came too late for succeed() must not be told that its work was committed.
    boolean missedSuccess = ending.succeeded() && disposal.awaitsSuccess && before == PENDING;
    return disposal.close(held, missedSuccess ? Ending.OPEN : ending, failures);
  }
}
