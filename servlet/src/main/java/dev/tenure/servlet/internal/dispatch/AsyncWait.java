package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.read.Wrappers;
import dev.tenure.servlet.internal.write.ProblemDetails;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Looks after an async request between its dispatches: hears what the container says of it, brings
 * it back for its stage's result, and answers it directly when no dispatch can.
 */
final class AsyncWait implements AsyncListener {
  private final Exchange exchange;
  private final AtomicReference<@Nullable LateResult> parked = new AtomicReference<>();
  private volatile @Nullable AsyncContext async;
  private volatile @Nullable HttpServletRequest snapshot;
  private volatile @Nullable Thread errorThread;

  /** Held while {@link #answer} uses the response, which the container must not end meanwhile. */
  private final ReentrantLock answering = new ReentrantLock();

  /** Whether {@link #answer} has done all but close the scope and complete the request. */
  private volatile boolean answered;

  AsyncWait(Exchange exchange) {
    this.exchange = exchange;
  }

  /** Takes a result for which the request is to be dispatched again. */
  void park(LateResult late) {
    LateResult earlier = parked.getAndSet(late);
    if (earlier != null) {
      earlier.abandon();
    }
  }

  /** Returns the result that a new dispatch has come for, if it has come for one. */
  @Nullable LateResult unpark() {
    LateResult late = parked.getAndSet(null);
    if (late != null && !late.isDone()) {
      // The application itself has dispatched the request elsewhere.
      late.abandon();
      return null;
    }
    return late;
  }

  /**
   * Starts to wait, as the last dispatch leaves. Listening only now puts Tenure last, so that the
   * application's own listeners still find the scope open.
   */
  void begin(@Nullable AsyncContext started, boolean listen) {
    try {
      if (started != null) {
        async = started;
        snapshot = exchange.snapshot();
      }
      if (listen) {
        context().addListener(this);
      }
    } catch (RuntimeException alreadyComplete) {
      Exchange.LOG.log(Level.DEBUG, "The container took no listener.", alreadyComplete);
      lose();
      return;
    }
    if (started != null) {
      exchange.requests.watch(this);
      LateResult late = parked.get();
      if (late != null) {
        late.whenDone(() -> wake(late));
      }
    }
  }

  /** Listens to a request that has ended already. */
  void listenInVain(AsyncContext started) {
    try {
      started.addListener(this);
    } catch (RuntimeException alreadyComplete) {
      Exchange.LOG.log(Level.DEBUG, "The container took no listener.", alreadyComplete);
    }
  }

  /** Lets go of all that could still act on the request. */
  void finish() {
    exchange.requests.forget(this);
    dropResult();
  }

  private void dropResult() {
    LateResult late = parked.getAndSet(null);
    if (late != null) {
      late.abandon();
      exchange.verdict.neverSucceed(
          new CancellationException("The request ended before its stage's result was written."));
    }
  }

  HttpServletRequest snapshot() {
    return Objects.requireNonNullElseGet(snapshot, RequestSnapshot::blank);
  }

  private AsyncContext context() {
    return Objects.requireNonNull(async);
  }

  private void wake(LateResult late) {
    if (!late.claim()) {
      return;
    }
    try {
      // With no path, the container would make one from the client's spelling and from wrappers.
      context().dispatch(RequestPaths.encode(late.route.path()));
    } catch (Throwable refused) {
      Runnable rest = answer(new StatusException(500, "The answer was lost.", null, refused));
      // If the request is no longer waiting, it has failed on its own, and its end is near.
      Exchange.LOG.log(
          rest == null ? Level.DEBUG : Level.ERROR,
          "The container refused to resume " + exchange.name() + ".",
          refused);
      if (rest != null) {
        rest.run();
      }
    }
  }

  /** Like {@link #answer}, unless the request is on its way to a dispatch for its result. */
  @Nullable Runnable interrupt(StatusException problem) {
    LateResult late = parked.get();
    return late == null || late.claim() ? answer(problem) : null;
  }

  /**
   * Takes over a request that is waiting, and sends the client a problem if it has been sent
   * nothing. No filter sees this answer, so it goes past their wrappers.
   *
   * @return the task that closes the scope and completes the request, or null if it is not waiting
   */
  private @Nullable Runnable answer(StatusException problem) {
    if (!answering.tryLock()) {
      return null;
    }
    try {
      return takeOver(problem);
    } finally {
      answering.unlock();
    }
  }

  /** Lets another thread finish its answer. Only briefly: it may need a lock of the container's. */
  private void awaitAnswer() {
    try {
      if (answering.tryLock(1, TimeUnit.SECONDS)) {
        answering.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private @Nullable Runnable takeOver(StatusException problem) {
    AsyncContext context = context();
    HttpServletResponse response;
    int status;
    try {
      response = Wrappers.bare((HttpServletResponse) context.getResponse());
      status = response.isCommitted() ? response.getStatus() : problem.status();
      if (!exchange.bareRequest.isAsyncStarted()
          || wouldPassForWhole(response)
          || !exchange.state.takeOver()) {
        return null;
      }
    } catch (RuntimeException ended) {
      return null;
    }
    exchange.verdict.neverSucceed(problem);
    exchange.retireConnection();
    try {
      if (!response.isCommitted()) {
        ProblemDetails.write(problem, response);
        response.getOutputStream().close();
      }
    } catch (IOException | RuntimeException e) {
      Exchange.LOG.log(Level.DEBUG, "The client left before its answer.", e);
    }
    answered = true;
    return () -> {
      try {
        exchange.endDetached(status);
      } finally {
        complete(context);
      }
    };
  }

  /**
   * Completing would make half of the application's own body look like all of it, and the API
   * cannot break a connection. A stream of events may end anywhere.
   */
  private static boolean wouldPassForWhole(HttpServletResponse response) {
    return response.isCommitted()
        && !String.valueOf(response.getContentType()).startsWith("text/event-stream");
  }

  static void complete(AsyncContext context) {
    try {
      context.complete();
    } catch (RuntimeException alreadyEnding) {
      Exchange.LOG.log(Level.DEBUG, "The request had already ended.", alreadyEnding);
    }
  }

  /** Tells whether the container is done with the request, which it has not said. */
  boolean isLost() {
    try {
      // Unlike getRequest(), this works between a dispatch() and the end of the request.
      context().getTimeout();
      return Quirks.isForgotten(exchange.requests.vendor(), exchange.bareRequest, context());
    } catch (IllegalStateException recycledOrFailed) {
      // Tomcat throws from onError on, while the application's listeners may still be at work.
      Thread reporter = errorThread;
      return !isAttached() || (reporter != null && !Quirks.isEndingARequest(reporter));
    }
  }

  private boolean isAttached() {
    try {
      return exchange.bareRequest.getAttribute(Exchange.ATTRIBUTE) == exchange;
    } catch (RuntimeException discarded) {
      return false;
    }
  }

  /** Ends a request whose end the container did not report. */
  void lose() {
    exchange.requests.forget(this);
    if (exchange.state.complete()) {
      exchange.endLost();
    }
  }

  void failIfBodyWasCutOff() {
    if (Quirks.wasBodyCutOff(exchange.requests.vendor(), exchange.bareRequest)) {
      exchange.verdict.neverSucceed(new IOException("The request's body was cut off."));
    }
  }

  @Override
  public void onStartAsync(AsyncEvent event) {
    if (exchange.state.startAsync()) {
      async = event.getAsyncContext();
      event.getAsyncContext().addListener(this);
    }
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    Runnable rest;
    if (Quirks.timeoutMeansStop(exchange.requests.vendor(), event.getAsyncContext())) {
      rest = interrupt(Requests.stopProblem());
    } else {
      rest = parked.get() == null ? null : interrupt(LateResult.tooLate());
    }
    if (rest != null) {
      rest.run();
      return;
    }
    awaitAnswer();
    if (answered) {
      // Another thread is still closing the scope, and the container would break the answer off.
      complete(event.getAsyncContext());
    } else {
      exchange.retireConnection();
      exchange.verdict.timeOut();
    }
  }

  @Override
  public void onError(AsyncEvent event) {
    errorThread = Thread.currentThread();
    exchange.verdict.failUnlessSucceeded(
        Objects.requireNonNullElseGet(
            event.getThrowable(), () -> new IOException("The request failed.")));
    dropResult();
  }

  @Override
  public void onComplete(AsyncEvent event) {
    // Undertow may complete the cycle before this one too, even as it gives up on this one.
    boolean stale =
        exchange.requests.vendor() == Vendor.UNDERTOW && event.getAsyncContext() != async;
    if (!stale && exchange.state.complete()) {
      if (parked.get() != null && exchange.scope().outcome().failure().isEmpty()) {
        String warning =
            "Nothing was committed for "
                + exchange.name()
                + ", which was completed while it waited for its stage. Leave complete() to Tenure.";
        exchange.requests.warnOnce(warning, warning);
      }
      exchange.end(/* threw= */ false);
    } else {
      // The application may have completed the request just as Tenure took it over.
      awaitAnswer();
    }
  }
}
