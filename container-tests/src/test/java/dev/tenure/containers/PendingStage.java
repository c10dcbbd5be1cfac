package dev.tenure.containers;

import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Makes stages that Tenure is sure to find incomplete, which no fixed delay could promise. */
final class PendingStage {
  private PendingStage() {}

  /** Gives the value once the calling handler's thread has left Tenure, or is held by the stage. */
  static <T> CompletableFuture<T> of(T value) {
    Thread handler = Thread.currentThread();
    return CompletableFuture.supplyAsync(
        () -> {
          ContainerTest.await(
              "the stage to be awaited",
              () -> handler.getState() == Thread.State.TIMED_WAITING || !isInTenure(handler));
          return value;
        },
        task -> new Thread(task).start());
  }

  private static boolean isInTenure(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().startsWith("dev.tenure.servlet."));
  }
}
