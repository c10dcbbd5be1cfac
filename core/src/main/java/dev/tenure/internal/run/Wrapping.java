package dev.tenure.internal.run;

import dev.tenure.Scope;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;

/**
 * Carries a scope to other threads. A task that would start after the scope closed does not run.
 */
final class Wrapping {
  private Wrapping() {}

  static Runnable runnable(Scope scope, Runnable task) {
    return () -> {
      // Whoever waits for a task that will never run must not wait for ever.
      if (!scope.isOpen() && task instanceof Future<?> future) {
        future.cancel(false);
      }
      try (Scope.Entry entry = scope.enter()) {
        task.run();
      }
    };
  }

  static <V> Callable<V> callable(Scope scope, Callable<V> task) {
    return () -> {
      try (Scope.Entry entry = scope.enter()) {
        return task.call();
      }
    };
  }

  static Executor executor(Scope scope, Executor executor) {
    return task -> {
      if (!scope.isOpen()) {
        throw new RejectedExecutionException(LiveScope.closed().getMessage());
      }
      executor.execute(scope.wrap(task));
    };
  }
}
