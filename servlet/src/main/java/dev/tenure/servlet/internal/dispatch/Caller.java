package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.read.Input;
import dev.tenure.servlet.internal.route.Target;
import dev.tenure.servlet.internal.write.Failures;
import dev.tenure.servlet.internal.write.Output;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Takes a matched request through its steps: read arguments, call, succeed, write the result. */
public final class Caller {

  private final Failures failures;
  private final Deadlines deadlines;
  private final @Nullable Observer observer;

  /** Takes the parts of one application. */
  public Caller(Failures failures, Deadlines deadlines, @Nullable Observer observer) {
    this.failures = failures;
    this.deadlines = deadlines;
    this.observer = observer;
  }

  void call(Target target, List<String> pathValues, Exchange exchange)
      throws IOException, ServletException {
    Endpoint endpoint = target.endpoint();
    exchange.endpoint = endpoint;
    exchange.pathValues = pathValues;
    if (exchange.firstPattern == null && !exchange.including && !exchange.onErrorPage) {
      exchange.firstPattern = endpoint.pattern();
    }
    Object result;
    try {
      @Nullable Object[] arguments = arguments(target, exchange);
      Runnable resolved =
          observer == null ? null : observer.timeResolving(exchange.request, endpoint.pattern());
      result = target.invoker().invoke(exchange.scope(), arguments, resolved);
      if (result instanceof CompletionStage<?> stage) {
        LateResult late = new LateResult(target, stage);
        if (deadlines.park(late, exchange)) {
          return;
        }
        result = late.get();
      } else if (result == null && endpoint.staged()) {
        throw new IllegalStateException(endpoint.handler() + " returned null instead of a stage.");
      }
    } catch (Throwable thrown) {
      fail(thrown, exchange);
      return;
    }
    finish(target, result, exchange);
  }

  /** Finishes a request that has been dispatched again for its stage's value, if it is one. */
  boolean resume(Exchange exchange) throws IOException, ServletException {
    LateResult late = exchange.lateResult;
    if (late == null) {
      return false;
    }
    exchange.lateResult = null;
    if (!late.isDone()) {
      // The application itself has dispatched the request elsewhere.
      late.abandon();
      return false;
    }
    Object result;
    try {
      result = late.get();
    } catch (Throwable thrown) {
      fail(thrown, exchange);
      return true;
    }
    finish(late.target, result, exchange);
    return true;
  }

  private static @Nullable Object[] arguments(Target target, Exchange exchange) throws Exception {
    if (exchange.body == null) {
      exchange.body = target.newBody();
    }
    Input input =
        new Input(
            exchange.request,
            exchange.response,
            exchange.scope(),
            exchange.pathValues,
            exchange.body);
    try {
      return target.read(input);
    } finally {
      exchange.expose(input.request(), exchange.response);
    }
  }

  private void finish(Target target, @Nullable Object result, Exchange exchange)
      throws IOException, ServletException {
    Endpoint endpoint = target.endpoint();
    HttpServletRequest request = exchange.request;
    HttpServletResponse response = exchange.response;
    try {
      if (exchange.onErrorPage) {
        // The scope may be that of the work that went wrong, so an error page never commits.
        exchange.succeedAtEnd = false;
      } else if (exchange.including || (request.isAsyncStarted() && !endpoint.staged())) {
        exchange.succeedAtEnd = true;
      } else {
        exchange.succeed();
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown, exchange);
      return;
    }
    if (endpoint.writesItself() || (result == null && request.isAsyncStarted())) {
      return;
    }
    try {
      target.write(
          result,
          new Output(
              request, response, exchange.scope(), !exchange.hasIncluded, exchange.onErrorPage));
    } catch (IOException e) {
      if (exchange.including) {
        throw e;
      }
      Exchange.LOG.log(Level.DEBUG, "The client left before the result was written.", e);
    } catch (RuntimeException e) {
      exchange.failUnlessSucceeded(e);
      failures.answer(e, request, response);
    }
  }

  private void fail(Throwable thrown, Exchange exchange) throws IOException, ServletException {
    if (exchange.including) {
      // An include can set no status, and its caller may catch the exception and go on.
      throw Failures.toContainer(thrown);
    }
    Throwable failure = Failures.original(thrown);
    if (failure instanceof IOException) {
      // A handler that has committed by hand and then loses its client has still succeeded.
      exchange.failUnlessSucceeded(failure);
    } else {
      exchange.scope().fail(failure);
    }
    HttpServletRequest request = exchange.request;
    failures.answer(thrown, request, exchange.response);
    // The handler went async and then threw, so nothing else would end the request.
    if (request.isAsyncStarted() && request.getDispatcherType() != DispatcherType.ERROR) {
      try {
        request.getAsyncContext().complete();
      } catch (IllegalStateException alreadyEnding) {
        Exchange.LOG.log(Level.DEBUG, "The handler had already ended the request.", alreadyEnding);
      }
    }
  }
}
