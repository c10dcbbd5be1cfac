package dev.tenure.guice.internal;

import dev.tenure.Scope;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/**
 * Makes a scope succeed when the modules' servlets and filters have answered its request with a
 * status below 400. They were written for Guice, and will not call {@code succeed} themselves.
 */
final class ServletSuccess implements AsyncListener {
  private final Scope scope;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final boolean isWhole;
  private volatile boolean due;
  private volatile boolean async;

  /** For one dispatch. A forward, an include or an error page is not the whole of the work. */
  ServletSuccess(Scope scope, HttpServletRequest request, HttpServletResponse response) {
    this.scope = scope;
    this.request = request;
    this.response = response;
    DispatcherType type = request.getDispatcherType();
    this.isWhole = type == DispatcherType.REQUEST || type == DispatcherType.ASYNC;
    this.due = isWhole;
  }

  /** A route or one of the context's servlets answers, by its own rules. */
  void leaveToOthers() {
    due = false;
  }

  /** The builder's filters have passed the request back to the modules. */
  void takeBack() {
    due = isWhole;
  }

  /** This listener comes before Tenure's, which closes the scope and is added last. */
  void waitFor(AsyncContext started) {
    async = true;
    if (due) {
      started.addListener(this);
    }
  }

  void dispatchReturned() {
    if (!due || async) {
      return;
    } else if (request.isAsyncStarted()) {
      waitFor(request.getAsyncContext());
    } else {
      succeedIfGood();
    }
  }

  private void succeedIfGood() {
    if (due
        && scope.isOpen()
        && scope.outcome().failure().isEmpty()
        && response.getStatus() < 400) {
      scope.succeed();
    }
  }

  @Override
  public void onComplete(AsyncEvent event) {
    try {
      succeedIfGood();
    } catch (RuntimeException e) {
      System.getLogger("dev.tenure")
          .log(
              System.Logger.Level.ERROR,
              "An onSuccess hook failed after a request had been answered.",
              e);
    }
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    due = false;
  }

  @Override
  public void onError(AsyncEvent event) {
    due = false;
  }

  @Override
  public void onStartAsync(AsyncEvent event) {
    // The dispatch that starts the next cycle decides for it.
    due = false;
  }
}
