package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.internal.thread.Daemons;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs tasks when they are due. The thread that keeps the time runs none of them, and there is a
 * helper for each task that blocks, so no task can delay another. Once closed, it drops them.
 */
final class Timers implements AutoCloseable {
  private final Daemons clockThread = new Daemons("tenure-deadlines");
  private final Daemons helperThreads = new Daemons("tenure-helper");
  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, clockThread);
  private final ExecutorService helpers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          5,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          helperThreads,
          new ThreadPoolExecutor.DiscardPolicy());

  Timers() {
    clock.setRemoveOnCancelPolicy(true);
  }

  Future<?> after(long nanos, Runnable task) {
    try {
      return clock.schedule(() -> now(task), nanos, TimeUnit.NANOSECONDS);
    } catch (RejectedExecutionException closed) {
      Exchange.LOG.log(Level.DEBUG, "A request went async as the application closed.", closed);
      return CompletableFuture.completedFuture(null);
    }
  }

  void now(Runnable task) {
    helpers.execute(task);
  }

  /** Runs tasks in turn, but starts the next beside one that blocks. Returns when all are done. */
  void runAll(List<Runnable> tasks) {
    Semaphore done = new Semaphore(0);
    int running = 0;
    for (Runnable task : tasks) {
      now(
          () -> {
            try {
              task.run();
            } finally {
              done.release();
            }
          });
      running += awaitBriefly(done) ? 0 : 1;
    }
    done.acquireUninterruptibly(running);
  }

  private static boolean awaitBriefly(Semaphore done) {
    try {
      return done.tryAcquire(50, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Waits for the threads, which would keep the application's classes. */
  @Override
  public void close() {
    clock.shutdownNow();
    helpers.shutdown();
    clockThread.awaitEnd(clock);
    helperThreads.awaitEnd(helpers);
  }
}
