package dev.tenure.servlet.internal.thread;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;

/** Makes a pool's threads, which take nothing of the request that happens to start them. */
public final class Daemons implements ThreadFactory {
  private static final long PATIENCE_NANOS = SECONDS.toNanos(5);

  private final String name;
  private final Set<Thread> made = Collections.newSetFromMap(new WeakHashMap<>());

  /** Takes the name of each thread. */
  public Daemons(String name) {
    this.name = name;
  }

  @Override
  public synchronized Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, name, 0, false);
    thread.setDaemon(true);
    made.add(thread);
    return thread;
  }

  /**
   * Waits a bounded time for the threads of a pool that is shut down. The pool counts as terminated
   * while they still live, and Tomcat would report them as a leak.
   */
  public void awaitEnd(ExecutorService pool) {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    try {
      pool.awaitTermination(PATIENCE_NANOS, NANOSECONDS);
      for (Thread thread : all()) {
        NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized List<Thread> all() {
    return List.copyOf(made);
  }
}
