package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.read.Input;
import dev.tenure.servlet.internal.route.Target;
import dev.tenure.servlet.internal.write.Failures;
import dev.tenure.servlet.internal.write.Forecast;
import dev.tenure.servlet.internal.write.ProblemDetails;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Takes a matched request through its steps: read arguments, call, succeed, write the result. */
public final class Caller {
  private final Failures failures;
  private final Parking parking;
  private final @Nullable Observer observer;
  private final boolean failOnErrorStatus;

  /** Takes the parts of one application. */
  public Caller(
      Failures failures, Parking parking, @Nullable Observer observer, boolean failOnErrorStatus) {
    this.failOnErrorStatus = failOnErrorStatus;
    this.failures = failures;
    this.parking = parking;
    this.observer = observer;
  }

  void call(Dispatch.Route route, Exchange exchange) throws IOException, ServletException {
    exchange.route(route);
    Object result;
    LateResult late = null;
    // If a filter has started async, a handler's result still ends the handler's work.
    boolean wasAsync = !route.endpoint().writesItself() && exchange.bareRequest.isAsyncStarted();
    try {
      result =
          route.endpoint().guarding().guards().isEmpty()
              ? invoke(route, exchange)
              : GuardChain.run(route, exchange, () -> invoke(route, exchange));
      if (result instanceof CompletionStage<?> stage) {
        late = new LateResult(route, stage);
        if (parking.park(late, exchange)) {
          return;
        }
      }
    } catch (Throwable thrown) {
      fail(thrown, exchange);
      return;
    }
    if (late == null) {
      boolean workGoesOn = !(wasAsync && result != null) && exchange.wentAsync();
      if (workGoesOn) {
        parking.warnIfBuffered(route, exchange);
      }
      finish(route.target(), result, workGoesOn, exchange);
      return;
    }
    // A stage's end is the request's, also where the handler or a filter has started async.
    boolean started = exchange.bareRequest.isAsyncStarted();
    finish(late, exchange);
    if (started) {
      completeAsync(exchange);
    }
  }

  /** Finishes a request that has been dispatched again for its stage's value, if it is one. */
  boolean resume(Exchange exchange) throws IOException, ServletException {
    LateResult late = exchange.asyncWait().unpark();
    if (late == null) {
      return false;
    }
    exchange.route(late.route);
    finish(late, exchange);
    return true;
  }

  /** Answers a request that no route takes as if a route had refused it. */
  void refuse(StatusException problem, Exchange exchange) throws IOException, ServletException {
    fail(problem, exchange);
  }

  private @Nullable Object invoke(Dispatch.Route route, Exchange exchange) throws Exception {
    Endpoint endpoint = route.endpoint();
    @Nullable Object[] arguments = arguments(route, exchange);
    Runnable resolved =
        observer == null
            ? null
            : observer.timeResolving(exchange.dispatch().request(), endpoint.pattern());
    Object result = route.target().invoker().invoke(exchange.scope(), arguments, resolved);
    if (result == null && endpoint.staged()) {
      throw new IllegalStateException(endpoint.handler() + " returned null instead of a stage.");
    }
    return result;
  }

  private static @Nullable Object[] arguments(Dispatch.Route route, Exchange exchange)
      throws Exception {
    Dispatch dispatch = exchange.dispatch();
    Input input = exchange.input(route);
    try {
      return route.target().read(input);
    } finally {
      exchange.expose(input.request(), dispatch.response());
    }
  }

  private void finish(LateResult late, Exchange exchange) throws IOException, ServletException {
    if (late.wasCutShort()) {
      exchange.retireConnection();
    }
    Object result;
    try {
      result = late.get();
    } catch (Throwable thrown) {
      fail(thrown, exchange);
      return;
    }
    finish(late.route.target(), result, /* workGoesOn= */ false, exchange);
  }

  private void finish(Target target, @Nullable Object result, boolean workGoesOn, Exchange exchange)
      throws IOException, ServletException {
    Dispatch dispatch = exchange.dispatch();
    int status = failOnErrorStatus ? Forecast.status(result, dispatch.response()) : 0;
    if (status >= 400 && !dispatch.included) {
      exchange.verdict.failUnlessSucceeded(
          new StatusException(Math.min(status, 599), "The handler answered with an error."));
    }
    try {
      if (workGoesOn || exchange.dispatch().included) {
        exchange.verdict.succeedAtEnd();
      } else {
        exchange.verdict.succeed();
      }
    } catch (Throwable thrown) {
      fail(thrown, exchange);
      return;
    }
    if (result != null || !(target.endpoint().writesItself() || workGoesOn)) {
      write(target, result, exchange);
    }
  }

  private void write(Target target, @Nullable Object result, Exchange exchange)
      throws IOException, ServletException {
    try {
      exchange.verdict.followUp(
          result, exchange.dispatch().request(), exchange.dispatch().response());
      target.write(result, exchange.output());
    } catch (IOException e) {
      if (exchange.dispatch().included) {
        throw e;
      }
      exchange.verdict.failUnlessSucceeded(e);
      Exchange.LOG.log(Level.DEBUG, "The client left before the result was written.", e);
      completeAsync(exchange);
    } catch (RuntimeException e) {
      answer(e, exchange, /* undoesSuccess= */ false);
    }
  }

  private void fail(Throwable thrown, Exchange exchange) throws IOException, ServletException {
    // A handler that has committed by hand and then loses its client has still succeeded.
    answer(thrown, exchange, !(Failures.original(thrown) instanceof IOException));
  }

  private void answer(Throwable thrown, Exchange exchange, boolean undoesSuccess)
      throws IOException, ServletException {
    Dispatch dispatch = exchange.dispatch();
    if (dispatch.included) {
      // An include can set no status, and its caller may catch the exception and go on.
      throw Failures.toContainer(thrown);
    }
    if (undoesSuccess) {
      exchange.scope().fail(Failures.original(thrown));
    } else {
      exchange.verdict.failUnlessSucceeded(thrown);
    }
    if (exchange.requests.isStopped() && !dispatch.response().isCommitted()) {
      // The error handlers' objects are closing, which is most likely the failure's cause too.
      Exchange.LOG.log(Level.DEBUG, "A request failed as the application stopped.", thrown);
      ProblemDetails.write(Requests.stopProblem(), dispatch.response());
    } else {
      failures.answer(thrown, dispatch.request(), dispatch.response());
    }
    // If the handler went async and then threw, nothing else would end the request.
    completeAsync(exchange);
  }

  private static void completeAsync(Exchange exchange) {
    HttpServletRequest request = exchange.bareRequest;
    Dispatch dispatch = exchange.dispatch();
    if (request.isAsyncStarted() && !dispatch.included && !dispatch.errorPage) {
      try {
        AsyncWait.complete(request.getAsyncContext());
      } catch (IllegalStateException alreadyEnding) {
        Exchange.LOG.log(Level.DEBUG, "The handler had already ended the request.", alreadyEnding);
      }
    }
  }
}
