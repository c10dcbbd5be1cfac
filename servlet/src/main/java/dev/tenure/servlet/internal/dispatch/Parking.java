package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Parks requests until their stages complete or time out. The deadline is Tenure's own, because a
 * container's timeout races with a result that arrives at the same moment. The container's is set
 * later than that, and ends the request if all else fails.
 */
public final class Parking {
  private static final long BACKSTOP_MILLIS = 10_000;

  private final Requests requests;
  private final long timeoutNanos;
  private volatile boolean seesAsyncDispatches = true;

  /** Gives each stage this long. */
  public Parking(Requests requests, Duration timeout) {
    this.requests = requests;
    this.timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Says that the filter is not mapped for ASYNC, so a parked request would never come back. */
  public void neverPark() {
    seesAsyncDispatches = false;
  }

  /** Returns true if the request is parked, and false if the result is there to be written. */
  boolean park(LateResult late, Exchange exchange) {
    Dispatch dispatch = exchange.dispatch();
    if (late.isDone()) {
      return false;
    }
    // What follows an include or an error page cannot wait for a later dispatch.
    if (!dispatch.included && !dispatch.errorPage) {
      String remedy = obstacle(dispatch);
      if (remedy == null && suspend(late, exchange)) {
        return true;
      }
      if (remedy != null) {
        requests.warnOnce(
            remedy,
            late.route.endpoint().call().name()
                + " holds a thread while it waits for its stage. "
                + remedy);
      }
    }
    requests.await(late, timeoutNanos);
    return false;
  }

  /** Says that what a handler writes after its own {@code startAsync} may never be sent. */
  void warnIfBuffered(Dispatch.Route route, Exchange exchange) {
    String filter = exchange.dispatch().bufferingFilter();
    if (filter != null) {
      String warning =
          route.endpoint().call().name()
              + " has called startAsync behind the filter "
              + filter
              + ", which wraps the response's body and may lose what is written later. Return a"
              + " stage instead, or if the filter copes, map it with withAsyncSupport(true).";
      requests.warnOnce(warning, warning);
    }
  }

  /** Returns how to remove what keeps a request from being parked, or null if nothing does. */
  private @Nullable String obstacle(Dispatch dispatch) {
    if (!seesAsyncDispatches || !dispatch.request().isAsyncSupported()) {
      return "Set async-supported on every filter before it, and map a declared TenureFilter for"
          + " the ASYNC dispatcher type.";
    }
    String filter = dispatch.bufferingFilter();
    return filter == null
        ? null
        : "The filter "
            + filter
            + " wraps the response's body. If it does not need the body when the chain returns, map"
            + " it with withAsyncSupport(true).";
  }

  private boolean suspend(LateResult late, Exchange exchange) {
    HttpServletRequest request = exchange.dispatch().request();
    try {
      if (!exchange.bareRequest.isAsyncStarted()) {
        request.startAsync(request, exchange.dispatch().response());
      }
      AsyncContext async = exchange.bareRequest.getAsyncContext();
      async.setTimeout(TimeUnit.NANOSECONDS.toMillis(timeoutNanos) + BACKSTOP_MILLIS);
    } catch (IllegalStateException | UnsupportedOperationException refused) {
      Exchange.LOG.log(Level.DEBUG, "A request could not be parked.", refused);
      return false;
    }
    Future<?> deadline = requests.timers.after(timeoutNanos, late::timeOut);
    late.whenDone(() -> deadline.cancel(false));
    exchange.asyncWait().park(late);
    return true;
  }
}
