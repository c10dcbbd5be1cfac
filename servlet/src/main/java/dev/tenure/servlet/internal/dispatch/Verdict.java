package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Scope;
import dev.tenure.servlet.internal.write.Failures;
import dev.tenure.servlet.internal.write.Forecast;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides whether a request's scope succeeds. Nothing else in Tenure calls its {@code succeed}. */
final class Verdict {
  /** What happens at the request's end. A request only ever moves down this list. */
  private enum Plan {
    /** Nothing. */
    NONE,
    /** A handler has returned while the work goes on: succeed if the status is good. */
    SUCCEED,
    /** Fail, unless a listener dispatches to a handler that succeeds first. */
    TIME_OUT,
    /** Nothing, and no handler makes the scope succeed before then. */
    NEVER_SUCCEED
  }

  private final Scope scope;
  private volatile Plan plan = Plan.NONE;
  private volatile @Nullable Queue<Consumer<@Nullable String>> followUps;

  Verdict(Scope scope) {
    this.scope = scope;
  }

  /** Runs the onSuccess hooks, unless the work has failed. Throws what they throw. */
  void succeed() {
    if (plan != Plan.NEVER_SUCCEED && scope.outcome().failure().isEmpty()) {
      scope.succeed();
    }
  }

  synchronized void afterSuccess(Consumer<@Nullable String> task) {
    Queue<Consumer<@Nullable String>> tasks =
        Objects.requireNonNullElseGet(followUps, ConcurrentLinkedQueue::new);
    tasks.add(task);
    followUps = tasks;
  }

  /** Runs the tasks that waited for success, if it has come. A result may be still to write. */
  void followUp(@Nullable Object result, HttpServletRequest request, HttpServletResponse response) {
    Queue<Consumer<@Nullable String>> tasks = followUps;
    if (tasks != null && !tasks.isEmpty() && scope.outcome().succeeded()) {
      String redirect = Forecast.redirect(result, request, response);
      for (Consumer<@Nullable String> task; (task = tasks.poll()) != null; ) {
        task.accept(redirect);
      }
    }
  }

  void succeedAtEnd() {
    moveTo(Plan.SUCCEED);
  }

  void timeOut() {
    moveTo(Plan.TIME_OUT);
  }

  /** Rules out success, as an error page does: its scope may be that of the work that failed. */
  void neverSucceed(@Nullable Throwable reason) {
    if (reason != null) {
      failUnlessSucceeded(reason);
    }
    failIfTimedOut();
    moveTo(Plan.NEVER_SUCCEED);
  }

  /** Records a failure, unless the work is committed: then nothing can take that back. */
  void failUnlessSucceeded(Throwable failure) {
    if (!scope.outcome().succeeded()) {
      scope.fail(Failures.original(failure));
    }
  }

  boolean isDueAtEnd() {
    return plan == Plan.SUCCEED;
  }

  /** Carries out the plan. */
  void settle(int status) {
    failIfTimedOut();
    if (isDueAtEnd() && status < 400 && scope.isOpen()) {
      succeed();
    }
  }

  private void failIfTimedOut() {
    if (plan == Plan.TIME_OUT) {
      failUnlessSucceeded(new TimeoutException("The asynchronous request timed out."));
    }
  }

  private synchronized void moveTo(Plan next) {
    if (next.compareTo(plan) > 0) {
      plan = next;
    }
  }
}
