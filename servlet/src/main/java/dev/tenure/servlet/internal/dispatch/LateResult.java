package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.StatusException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The value of a handler's stage, or its timeout: whichever comes first, once. */
@SuppressWarnings("FutureReturnValueIgnored") // The callbacks take failures too, and throw nothing.
final class LateResult {
  private record Result(@Nullable Object value, @Nullable Throwable failure, boolean ofStage) {}

  final Dispatch.Route route;

  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private final AtomicBoolean claimed = new AtomicBoolean();

  LateResult(Dispatch.Route route, CompletionStage<?> stage) {
    this.route = route;
    stage.whenComplete((value, failure) -> result.complete(new Result(value, failure, true)));
  }

  static StatusException tooLate() {
    return new StatusException(
        503, "The answer was not ready in time.", null, new TimeoutException());
  }

  boolean isDone() {
    return result.isDone();
  }

  void whenDone(Runnable task) {
    result.thenRun(task);
  }

  void fail(Throwable failure) {
    result.complete(new Result(null, failure, false));
  }

  void timeOut() {
    fail(tooLate());
  }

  /** Returns true to the one caller that may wake the request, or answer it. */
  boolean claim() {
    return claimed.compareAndSet(false, true);
  }

  /** Lets go of the request, which a stage that never completes would otherwise keep. */
  void abandon() {
    claimed.set(true);
    if (!isDone()) {
      fail(new CancellationException("The request ended first."));
    }
  }

  /** Holds this thread until there is a result. */
  void await(long nanos) {
    try {
      result.get(nanos, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      timeOut();
    } catch (ExecutionException | TimeoutException e) {
      timeOut();
    }
  }

  /** Tells whether the stage's work may still be running. Called once there is a result. */
  boolean wasCutShort() {
    return !result.join().ofStage;
  }

  /** Returns the value, or throws the failure. Called once there is a result. */
  @Nullable Object get() throws Throwable {
    Result done = result.join();
    if (done.failure != null) {
      throw done.failure;
    }
    return done.value;
  }
}
