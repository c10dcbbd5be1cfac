package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Parks requests until their stages complete or time out. The timer is Tenure's own, because a
 * container's timeout races with a result that arrives at the same moment.
 */
public final class Deadlines implements AutoCloseable {
  private final long timeoutNanos;
  private final AtomicBoolean warned = new AtomicBoolean();

  /** Its thread starts with the first task. */
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Deadlines::newThread);

  private volatile boolean seesAsyncDispatches = true;

  /** Gives each stage this long. */
  public Deadlines(Duration timeout) {
    this.timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
    timer.setRemoveOnCancelPolicy(true);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, "tenure-deadlines", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Says that the filter is not mapped for ASYNC, so a parked request would never come back. */
  public void neverPark() {
    seesAsyncDispatches = false;
  }

  /** Returns true if the request is parked, and false if the result is there to be written. */
  boolean park(LateResult late, Exchange exchange) {
    HttpServletRequest request = exchange.request;
    boolean started = request.isAsyncStarted();
    if (late.isDone() && !started) {
      return false;
    }
    // What follows an include or an error page cannot wait for a later dispatch.
    boolean nested = exchange.including || exchange.onErrorPage;
    if (nested || !seesAsyncDispatches || !request.isAsyncSupported()) {
      if (!nested && warned.compareAndSet(false, true)) {
        Exchange.LOG.log(
            Level.WARNING,
            late.target.endpoint().call().name()
                + " holds a thread while it waits for its stage. Set async-supported on every filter"
                + " before it, and map a declared TenureFilter for the ASYNC dispatcher type.");
      }
      late.await(timeoutNanos);
      return false;
    }
    Future<?> deadline = timer.schedule(late::timeOut, timeoutNanos, TimeUnit.NANOSECONDS);
    AsyncContext async =
        started ? request.getAsyncContext() : request.startAsync(request, exchange.response);
    async.setTimeout(0);
    exchange.lateResult = late;
    late.wake(async, deadline);
    return true;
  }

  /** Runs a task again and again, until the application closes. */
  @SuppressWarnings("FutureReturnValueIgnored") // Only close() ends it.
  void repeat(Runnable task, Duration interval) {
    try {
      timer.scheduleWithFixedDelay(
          task, interval.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
    } catch (RejectedExecutionException closed) {
      Exchange.LOG.log(Level.DEBUG, "A request went async as the application closed.", closed);
    }
  }

  /** Stops the timer, and waits for its thread, which would keep the application's classes. */
  @Override
  public void close() {
    timer.shutdownNow();
    try {
      timer.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
