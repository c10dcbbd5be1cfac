package dev.tenure.internal.run.ownership;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that sleep until another has built or closed something.
 *
 * <p>A sleeper also looks for itself, once soon and then every second. That spares the other thread
 * a memory fence before {@link #wake}, and covers one that is out of stack and can call nothing.
 */
public final class Waiters {
  private static final long FIRST_LOOK = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long LATER_LOOKS = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(30);

  /** By what they wait for, whose class must keep {@code Object}'s equality. */
  private final Map<Object, Set<Thread>> sleeping = new ConcurrentHashMap<>();

  /** Every request asks this several times, and the map's own count is slower to read. */
  private volatile int sleepers;

  /** Wakes those that wait for {@code subject}, which has changed. */
  public void wake(Object subject) {
    if (sleepers > 0) {
      sleeping.getOrDefault(subject, Set.of()).forEach(LockSupport::unpark);
    }
  }

  /** Sleeps until a condition on some subjects holds, or this thread is interrupted. */
  public void await(BooleanSupplier done, Object... subjects) {
    sleep(() -> done.getAsBoolean() || Thread.currentThread().isInterrupted(), subjects);
  }

  /** Sleeps for up to 30 seconds, through interrupts, and tells whether the condition holds. */
  boolean awaitBriefly(BooleanSupplier done, Object subject) {
    long start = System.nanoTime();
    sleep(() -> done.getAsBoolean() || System.nanoTime() - start > LONGEST_WAIT, subject);
    return done.getAsBoolean();
  }

  private void sleep(BooleanSupplier done, Object... subjects) {
    Thread thread = Thread.currentThread();
    boolean interrupted = false;
    count(1);
    try {
      for (Object subject : subjects) {
        sleeping.compute(subject, (unused, threads) -> with(threads, thread));
      }
      for (long nap = FIRST_LOOK; !done.getAsBoolean(); nap = LATER_LOOKS) {
        // An interrupted thread cannot park.
        if (Thread.interrupted()) {
          interrupted = true;
        }
        LockSupport.parkNanos(subjects[0], nap);
      }
    } finally {
      count(-1);
      for (Object subject : subjects) {
        sleeping.computeIfPresent(subject, (unused, threads) -> without(threads, thread));
      }
      if (interrupted) {
        thread.interrupt();
      }
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this method writes it.
  private synchronized void count(int more) {
    sleepers += more;
  }

  private static Set<Thread> with(@Nullable Set<Thread> threads, Thread thread) {
    Set<Thread> all = threads == null ? ConcurrentHashMap.newKeySet() : threads;
    all.add(thread);
    return all;
  }

  private static @Nullable Set<Thread> without(Set<Thread> threads, Thread thread) {
    threads.remove(thread);
    return threads.isEmpty() ? null : threads;
  }
}
