package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.read.RequestBody;
import dev.tenure.servlet.internal.write.Failures;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One request's scope, across all its dispatches, and the decision of when it ends.
 *
 * <p>No container has one signal for that. The request ends when the last dispatch has left and it
 * threw, or the request never went async, or the container has called {@link #onComplete}. The
 * {@link Sweeper} finds the rest.
 */
public final class Exchange implements AsyncListener {
  /** The key of the request in its scope. */
  public static final Key<HttpServletRequest> REQUEST = Key.of(HttpServletRequest.class);

  /** The key of the response in its scope. */
  public static final Key<HttpServletResponse> RESPONSE = Key.of(HttpServletResponse.class);

  static final String ATTRIBUTE = Exchange.class.getName();
  static final Logger LOG = System.getLogger("dev.tenure.servlet");

  final Container container;
  private final Scope scope;
  private final Sweeper sweeper;
  private final HttpServletRequest firstRequest;
  private final HttpServletResponse firstResponse;
  private final @Nullable Observer observer;
  private final long startNanos;

  // The current dispatch. The container orders one dispatch after another.
  HttpServletRequest request;
  HttpServletResponse response;
  @Nullable Endpoint endpoint;
  List<String> pathValues = List.of();

  /** The type of the dispatch that has passed the scope filter and not yet reached the routes. */
  @Nullable DispatcherType arriving;

  /** Whether the current dispatch is, or is inside, an include or an error page. */
  boolean including;

  boolean onErrorPage;

  // The whole request.
  @Nullable String firstPattern;
  @Nullable RequestBody body;
  boolean hasIncluded;
  volatile @Nullable LateResult lateResult;

  /** A handler has returned while the work goes on, so success waits for the request's end. */
  boolean succeedAtEnd;

  /** The last dispatch left an exception to the container. */
  private volatile boolean threw;

  /** The container has recycled the request and the response without calling onComplete. */
  private volatile boolean lost;

  private volatile boolean watched;
  private volatile @Nullable HttpServletRequest snapshot;

  // Guarded by this.
  private int depth;
  private boolean listening;
  private boolean completed;
  private boolean timedOut;
  private boolean ended;

  /** Opens the scope, for a dispatch that has entered. */
  Exchange(
      Container container,
      Sweeper sweeper,
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Observer observer) {
    this.startNanos = observer == null ? 0 : System.nanoTime();
    this.container = container;
    this.sweeper = sweeper;
    this.scope = container.openScope().detach();
    this.firstRequest = request;
    this.firstResponse = response;
    this.request = request;
    this.response = response;
    this.observer = observer;
    this.depth = 1;
    // An error page's own scope must not wait for the end of a cycle that has already failed.
    this.completed =
        request.getDispatcherType() == DispatcherType.ERROR && request.isAsyncStarted();
    scope.set(REQUEST, request);
    scope.set(RESPONSE, response);
  }

  /** Returns the exchange of a request that has passed the filter. */
  public static Exchange of(ServletRequest request) {
    if (request.getAttribute(ATTRIBUTE) instanceof Exchange exchange) {
      return exchange;
    }
    throw new IllegalStateException(
        "This request has no scope, because it has not passed Tenure's filter. Install the WebApp,"
            + " or map TenureFilter before the code that asks.");
  }

  /** Returns the request's scope. */
  public Scope scope() {
    return scope;
  }

  /** Returns a variable of the current route's path. */
  public String pathParam(String name) {
    int index = endpoint == null ? -1 : endpoint.variables().indexOf(name);
    if (index < 0) {
      String subject = endpoint == null ? "A request with no route" : endpoint.call().name();
      throw new IllegalArgumentException(subject + " has no variable {" + name + "}.");
    }
    return pathValues.get(index);
  }

  /** Makes these the request and response that are injected from now on. */
  void expose(HttpServletRequest newRequest, HttpServletResponse newResponse) {
    if (newRequest != request) {
      request = newRequest;
      scope.set(REQUEST, newRequest);
    }
    if (newResponse != response) {
      response = newResponse;
      scope.set(RESPONSE, newResponse);
    }
  }

  /** Runs the onSuccess hooks, unless the work has failed. */
  void succeed() {
    if (scope.outcome().failure().isEmpty()) {
      scope.succeed();
    }
  }

  /** Records a failure, unless the work is committed: then nothing can take that back. */
  void failUnlessSucceeded(Throwable failure) {
    if (!scope.outcome().succeeded()) {
      scope.fail(Failures.original(failure));
    }
  }

  /** Lets another dispatch in, unless the request has ended. */
  synchronized boolean enter() {
    if (ended) {
      return false;
    }
    depth++;
    return true;
  }

  /** Called when a dispatch leaves the filter, with what it threw. */
  void leave(HttpServletRequest dispatched, @Nullable Throwable thrown) {
    boolean async = dispatched.isAsyncStarted();
    boolean listen;
    boolean end;
    synchronized (this) {
      if (--depth > 0) {
        // The dispatch around this one may still catch what was thrown.
        return;
      }
      threw = thrown != null;
      // After an exception neither container is sure to call onComplete: Tomcat omits it if the
      // dispatch had started async, and Jetty if an async dispatch had committed the response.
      completed |= threw;
      listen = async && !listening;
      listening |= listen;
      end = claimEnd();
    }
    if (thrown != null) {
      failUnlessSucceeded(thrown);
    }
    // Even at the end: with no listener at all, Jetty leaves a throw unanswered until the timeout.
    if (listen) {
      listen(dispatched, end);
    }
    if (end) {
      end();
    }
  }

  /** Listens last, so that the application's own listeners still find the scope open. */
  private void listen(HttpServletRequest dispatched, boolean ending) {
    try {
      AsyncContext async = dispatched.getAsyncContext();
      if (!ending) {
        snapshot = observer == null ? null : new RequestSnapshot(firstRequest);
        watched = true;
        sweeper.watch(this, async);
      }
      async.addListener(this);
    } catch (IllegalStateException alreadyComplete) {
      lose();
    }
  }

  /** Ends a request whose end the container did not report. */
  void lose() {
    lost = true;
    failUnlessSucceeded(new IOException("The container ended the request without notice."));
    complete();
  }

  private boolean claimEnd() {
    boolean end = !ended && depth == 0 && (completed || !listening);
    ended |= end;
    return end;
  }

  private void complete() {
    boolean end;
    synchronized (this) {
      completed = true;
      end = claimEnd();
    }
    if (end) {
      end();
    }
  }

  @Override
  public void onStartAsync(AsyncEvent event) {
    // A new cycle drops all listeners. Inside the filter, leave() adds this one again.
    synchronized (this) {
      if (depth > 0) {
        listening = false;
        return;
      }
    }
    event.getAsyncContext().addListener(this);
  }

  @Override
  public synchronized void onTimeout(AsyncEvent event) {
    // Not yet a failure: the application's listener may have dispatched to a handler.
    timedOut = true;
  }

  @Override
  public void onError(AsyncEvent event) {
    dropLateResult();
    failUnlessSucceeded(
        Objects.requireNonNullElseGet(
            event.getThrowable(), () -> new IOException("The request failed.")));
  }

  @Override
  public void onComplete(AsyncEvent event) {
    complete();
  }

  private void dropLateResult() {
    LateResult late = lateResult;
    if (late != null) {
      lateResult = null;
      succeedAtEnd = false;
      late.abandon();
    }
  }

  private void end() {
    if (watched) {
      sweeper.forget(this);
    }
    dropLateResult();
    try {
      if (!lost) {
        settle();
      }
    } catch (RuntimeException | Error e) {
      LOG.log(Level.ERROR, "An onSuccess hook failed after " + name() + " had been answered.", e);
    }
    try {
      scope.close();
    } catch (RuntimeException | Error e) {
      LOG.log(Level.ERROR, "Closing the scope of " + name() + " failed.", e);
    }
    body = null;
    if (observer != null) {
      observer.ended(
          lost ? Objects.requireNonNullElse(snapshot, firstRequest) : firstRequest,
          firstPattern,
          status(),
          scope.outcome(),
          startNanos);
    }
  }

  private void settle() {
    if (timedOut) {
      failUnlessSucceeded(new TimeoutException("The asynchronous request timed out."));
    } else if (succeedAtEnd && scope.isOpen() && firstResponse.getStatus() < 400) {
      succeed();
    }
    // The container sets this only after the filter, too late for the close hooks to see.
    if (threw && firstPattern != null && !firstResponse.isCommitted()) {
      firstResponse.setStatus(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
    }
  }

  private int status() {
    return lost || (threw && !firstResponse.isCommitted()) ? 500 : firstResponse.getStatus();
  }

  /** Names the request by its route: its own path is a client's text. */
  private String name() {
    return firstPattern == null ? "a request" : "a request for " + firstPattern;
  }
}
