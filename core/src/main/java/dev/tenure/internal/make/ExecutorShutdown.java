package dev.tenure.internal.make;

import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Proxy;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Closes an executor in bounded time. The JDK's own {@code close()} is absent before 19, and from
 * then on waits for every task, even one that is due in an hour.
 */
final class ExecutorShutdown {
  private static final long SECONDS_TO_FINISH = 2;
  private static final long SECONDS_TO_STOP = 1;

  private ExecutorShutdown() {}

  /** Tells whether an executor's class has a {@code close()} that is not the JDK's. */
  static boolean closesItself(Class<?> type) {
    try {
      return AutoCloseable.class.isAssignableFrom(type)
          && !Proxy.isProxyClass(type)
          && !Hierarchy.isPlatform(type.getMethod("close").getDeclaringClass());
    } catch (NoSuchMethodException | NoClassDefFoundError e) {
      return false;
    }
  }

  static void run(ExecutorService executor) {
    if (executor == ForkJoinPool.commonPool()) {
      return;
    }
    try {
      executor.shutdown();
    } catch (IllegalStateException | UnsupportedOperationException managedElsewhere) {
      // This is how an application server's executor says that it is not ours to stop.
      return;
    }
    boolean interrupted = Thread.interrupted();
    try {
      if (!executor.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS)) {
        stop(executor);
        // If this thread is one of the executor's own, it has more to close, and must not be
        // stopped.
        if (!Thread.interrupted()
            && !executor.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
          System.getLogger("dev.tenure")
              .log(
                  System.Logger.Level.WARNING,
                  "A task of "
                      + Types.name(executor.getClass())
                      + " is still running after an interrupt.");
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
      stop(executor);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void stop(ExecutorService executor) {
    for (Runnable task : executor.shutdownNow()) {
      if (task instanceof Future<?> future) {
        future.cancel(false);
      }
    }
  }
}
