package dev.tenure.internal.run.ownership;

import static java.util.Objects.requireNonNull;

import dev.tenure.internal.run.failure.Refusals;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a {@link CloseList}. Its hooks and its closing each happen once, and a thread that
 * finds another at either waits for it, so that it does not go on to what the object still needs.
 */
final class Owned {
  private static final Object HOOKS_RAN = new Object();
  private static final Object CLOSED = new Object();
  private static final AtomicReferenceFieldUpdater<Owned, Object> STATE =
      AtomicReferenceFieldUpdater.newUpdater(Owned.class, Object.class, "state");

  /** Counts up along the list, and may wrap around. */
  final int number;

  // Whether this entry or an older one has an onSuccess hook, or can need a newer object.
  final boolean anyAwaitsSuccess;
  final boolean anyDefers;

  final Holder holder;
  @Nullable Object object;
  Disposal disposal;
  @Nullable Owned older;

  /** Whether it ends before its owner does. */
  boolean early;

  private boolean committed;

  /** Null, {@link InHooks}, {@link #HOOKS_RAN}, the thread that closes it, then {@link #CLOSED}. */
  private volatile @Nullable Object state;

  Owned(Object object, Disposal disposal, Holder holder, @Nullable Owned older) {
    this.object = object;
    this.disposal = disposal;
    this.holder = holder;
    this.older = older;
    this.number = older == null ? 1 : older.number + 1;
    this.anyAwaitsSuccess = disposal.awaitsSuccess || (older != null && older.anyAwaitsSuccess);
    this.anyDefers = disposal.vertex().defers() || (older != null && older.anyDefers);
  }

  Vertex vertex() {
    return disposal.vertex();
  }

  boolean isNewerThan(int other) {
    return number - other > 0;
  }

  boolean awaitsSuccess() {
    return disposal.awaitsSuccess && !committed && !early;
  }

  boolean isClosed() {
    return state == CLOSED;
  }

  /** Runs the {@code onSuccess} hooks unless they have run, and throws if they never can. */
  void succeed(Runnable check, Waiters waiters) {
    InHooks own = new InHooks(Thread.currentThread());
    Object held = object;
    while (held != null && !STATE.compareAndSet(this, null, own)) {
      Object now = state;
      if (!awaitsSuccess() || own.equals(now)) {
        return;
      } else if (now == HOOKS_RAN) {
        throw Refusals.scopeFailed(null);
      } else if (!(now instanceof InHooks)) {
        throw Refusals.scopeClosed();
      } else if (!waiters.awaitBriefly(() -> state != now, this)) {
        throw new IllegalStateException(
            "Another thread is still running an onSuccess hook of " + vertex().key() + ".");
      }
    }
    try {
      if (held != null && !early) {
        disposal.succeed(held, check);
        committed = true;
      }
    } finally {
      STATE.compareAndSet(this, own, HOOKS_RAN);
      waiters.wake(this);
    }
  }

  /** Closes the object unless that is done, and returns {@code failures} with any new ones. */
  @Nullable Throwable close(Ending ending, @Nullable Throwable failures, Waiters waiters) {
    Thread thread = Thread.currentThread();
    if (!STATE.compareAndSet(this, null, thread) && !takeOver(thread, waiters)) {
      return failures;
    }
    try {
      // An object that came too late for succeed() must not be told that its work was committed.
      Owned hooked = Objects.requireNonNullElse(disposal.successHooksIn, this);
      boolean missed = ending.succeeded() && hooked.disposal.awaitsSuccess && !hooked.committed;
      return disposal.close(requireNonNull(object), missed ? Ending.OPEN : ending, failures);
    } finally {
      if (early) {
        object = null;
      }
      STATE.lazySet(this, CLOSED);
      waiters.wake(this);
    }
  }

  /** Returns true once this thread is the one to close the object. */
  private boolean takeOver(Thread thread, Waiters waiters) {
    while (true) {
      Object now = state;
      Object busy = now instanceof InHooks hooks ? hooks.thread() : now;
      if (busy instanceof Thread
          && busy != thread
          && waiters.awaitBriefly(() -> state != now, this)) {
        continue;
      }
      if (now == CLOSED || now instanceof Thread) {
        return false;
      } else if (STATE.compareAndSet(this, now, thread)) {
        return true;
      }
    }
  }

  private record InHooks(Thread thread) {}
}
