package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.route.Target;
import jakarta.servlet.AsyncContext;
import java.lang.System.Logger.Level;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The value of a handler's stage, or its timeout: whichever comes first, once. */
final class LateResult {
  final Target target;

  private final CountDownLatch done = new CountDownLatch(1);

  // Guarded by this.
  private @Nullable Object value;
  private @Nullable Throwable failure;
  private @Nullable AsyncContext parked;
  private @Nullable Future<?> deadline;

  @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the failure too.
  LateResult(Target target, CompletionStage<?> stage) {
    this.target = target;
    stage.whenComplete(this::settle);
  }

  boolean isDone() {
    return done.getCount() == 0;
  }

  void timeOut() {
    settle(
        null,
        new StatusException(
            503, "The answer was not ready in time.", null, new TimeoutException()));
  }

  /** Has the container dispatch the request again once there is a result. */
  void wake(AsyncContext async, Future<?> timeout) {
    synchronized (this) {
      parked = async;
      deadline = timeout;
    }
    if (isDone()) {
      dispatch();
    }
  }

  /** Holds this thread until there is a result. */
  void await(long nanos) {
    try {
      if (!done.await(nanos, TimeUnit.NANOSECONDS)) {
        timeOut();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      timeOut();
    }
  }

  /** Lets go of the request, which a stage that never completes would otherwise keep. */
  void abandon() {
    release();
  }

  synchronized @Nullable Object get() throws Throwable {
    if (failure != null) {
      throw failure;
    }
    return value;
  }

  private void settle(@Nullable Object newValue, @Nullable Throwable newFailure) {
    synchronized (this) {
      if (isDone()) {
        return;
      }
      value = newValue;
      failure = newFailure;
      done.countDown();
    }
    dispatch();
  }

  private void dispatch() {
    AsyncContext async = release();
    if (async != null) {
      try {
        async.dispatch();
      } catch (IllegalStateException | UnsupportedOperationException e) {
        Exchange.LOG.log(Level.DEBUG, "A result came after its request had ended.", e);
      }
    }
  }

  private synchronized @Nullable AsyncContext release() {
    if (deadline != null) {
      deadline.cancel(false);
    }
    AsyncContext async = parked;
    parked = null;
    deadline = null;
    return async;
  }
}
