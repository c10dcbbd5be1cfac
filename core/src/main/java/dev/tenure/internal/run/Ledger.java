package dev.tenure.internal.run;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The list of what a scope or container must close, and its state, in one word: so an object is
 * either added before closing begins, or refused.
 */
abstract class Ledger {
  /** How many of the newest objects are searched for one that a factory merely passed on. */
  static final int SEARCHED = 1024;

  private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(30);
  private static final Object CLOSED = new Object();
  private static final VarHandle HEAD;

  static {
    try {
      HEAD = MethodHandles.lookup().findVarHandle(Ledger.class, "head", Object.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Null or the newest {@link Owned} while open, then the closing thread, then {@link #CLOSED}. */
  @SuppressWarnings("UnusedVariable") // Written through HEAD.
  private volatile @Nullable Object head;

  public final boolean isOpen() {
    Object now = head;
    return now == null || now instanceof Owned;
  }

  final boolean isClosed() {
    return head == CLOSED;
  }

  final boolean isClosingOnThisThread() {
    return head == Thread.currentThread();
  }

  final @Nullable Owned newest() {
    return head instanceof Owned owned ? owned : null;
  }

  /** Returns false if closing has begun. */
  final boolean tryAdd(Owned entry) {
    while (!HEAD.compareAndSet(this, (Object) entry.next, (Object) entry)) {
      if (!isOpen()) {
        return false;
      }
      entry.next = newest();
    }
    return true;
  }

  final boolean lists(Object object) {
    int left = SEARCHED;
    for (Owned entry = newest(); entry != null && left-- > 0; entry = entry.next) {
      if (entry.object == object) {
        return true;
      }
    }
    return false;
  }

  /** Drops the newest entries that were closed early, so that many invokes leave nothing behind. */
  final void forgetClosed() {
    while (head instanceof Loose entry && entry.isClosed()) {
      boolean unused = HEAD.compareAndSet(this, (Object) entry, (Object) entry.next);
    }
  }

  /**
   * Begins closing on this thread.
   *
   * @return the newest entry, or null if there is none, or this ledger if closing had begun before
   */
  final @Nullable Object seal(Thread thread) {
    for (Object now = head; now == null || now instanceof Owned; now = head) {
      if (HEAD.compareAndSet(this, now, (Object) thread)) {
        return now;
      }
    }
    return this;
  }

  static @Nullable Throwable closeAll(
      @Nullable Object newest, Ending ending, @Nullable Throwable failures) {
    for (Owned entry = (Owned) newest; entry != null; entry = entry.next) {
      failures = entry.close(ending, failures);
    }
    return failures;
  }

  final void markClosed() {
    HEAD.setRelease(this, CLOSED);
  }

  /** Waits, for a bounded time, while another thread is closing this. */
  final void awaitClosed() {
    long start = System.nanoTime();
    long pause = 0;
    while (!isClosed() && !isClosingOnThisThread() && System.nanoTime() - start < LONGEST_WAIT) {
      pause = Waits.pause(pause);
    }
  }
}
