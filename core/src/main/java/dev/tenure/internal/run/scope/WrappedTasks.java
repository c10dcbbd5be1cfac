package dev.tenure.internal.run.scope;

import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Stay;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;

/**
 * Carries a scope to other threads. A task that would start after the scope closed does not run,
 * and one that has run leaves its thread as it found it.
 */
final class WrappedTasks {
  private WrappedTasks() {}

  static Runnable runnable(LiveScope scope, Runnable task) {
    return () -> {
      // Whoever waits for a task that will never run must not wait for ever.
      if (!scope.isOpen() && task instanceof Future<?> future) {
        future.cancel(false);
      }
      Stay stay = scope.enter();
      try {
        task.run();
      } finally {
        stay.unwind();
      }
    };
  }

  static <V> Callable<V> callable(LiveScope scope, Callable<V> task) {
    return () -> {
      Stay stay = scope.enter();
      try {
        return task.call();
      } finally {
        stay.unwind();
      }
    };
  }

  static Executor executor(LiveScope scope, Executor executor) {
    return task -> {
      if (!scope.isOpen()) {
        throw new RejectedExecutionException(Refusals.scopeClosed().getMessage());
      }
      executor.execute(scope.wrap(task));
    };
  }
}
