package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.guard.CrossSite;
import dev.tenure.servlet.internal.read.Input;
import dev.tenure.servlet.internal.read.RequestBody;
import dev.tenure.servlet.internal.read.Wrappers;
import dev.tenure.servlet.internal.write.Output;
import dev.tenure.servlet.internal.write.ProblemDetails;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request's scope, across all its dispatches. {@link RequestState} decides when it ends, {@link
 * Verdict} whether it succeeds, and {@link AsyncWait} looks after it between dispatches.
 */
public final class Exchange {
  /** The key of the request in its scope. */
  public static final Key<HttpServletRequest> REQUEST = Key.of(HttpServletRequest.class);

  /** The key of the response in its scope. */
  public static final Key<HttpServletResponse> RESPONSE = Key.of(HttpServletResponse.class);

  static final String ATTRIBUTE = Exchange.class.getName();
  static final Logger LOG = System.getLogger("dev.tenure.servlet");

  final Requests requests;
  final RequestState state;
  final Verdict verdict;

  /** The request as the container made it, which no wrapper can make lie or throw. */
  final HttpServletRequest bareRequest;

  private final Scope scope;
  private final HttpServletRequest firstRequest;
  private final HttpServletResponse firstResponse;
  private final long startNanos;

  private Dispatch dispatch;
  private @Nullable String firstPattern;
  private @Nullable RequestBody body;
  private boolean hasIncluded;
  private volatile @Nullable AsyncWait asyncWait;

  /** Null for an error page's own scope too: the listener has been told of that request. */
  private final @Nullable Observer observer;

  /** Opens the scope, inside the request's first dispatch. */
  Exchange(
      Requests requests,
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Observer observer) {
    this.startNanos = observer == null ? 0 : System.nanoTime();
    this.requests = requests;
    this.observer = observer;
    this.firstRequest = request;
    this.firstResponse = response;
    this.bareRequest = Wrappers.bare(request);
    this.dispatch = new Dispatch(request, response, null);
    this.state = new RequestState(dispatch.errorPage && bareRequest.isAsyncStarted());
    this.scope = requests.container.openScope().detach();
    this.verdict = new Verdict(scope);
    supply(request, response);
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
    Dispatch.Route route = dispatch.route();
    int index = route == null ? -1 : route.endpoint().variables().indexOf(name);
    if (route == null || index < 0) {
      String subject = route == null ? "A request with no route" : route.endpoint().call().name();
      throw new IllegalArgumentException(subject + " has no variable {" + name + "}.");
    }
    return route.values().get(index);
  }

  /** Returns the current dispatch, or between dispatches the last. */
  Dispatch dispatch() {
    return dispatch;
  }

  /** Tells whether a check refuses this request, as the filters so far have wrapped it. */
  public boolean isRefusedBy(CrossSite check, HttpServletRequest request) {
    return !dispatch().errorPage && !check.allows(request, bareRequest);
  }

  /** Begins a later dispatch, unless the request has ended. */
  boolean enter(HttpServletRequest request, HttpServletResponse response) {
    Dispatch next = new Dispatch(request, response, dispatch);
    if (!state.enter()) {
      return false;
    }
    dispatch = next;
    supply(request, response);
    return true;
  }

  /** Notes what the dispatch that has just begun means for the whole request. */
  void begin() {
    hasIncluded |= dispatch.included;
    if (dispatch.errorPage) {
      Object failure = dispatch.request().getAttribute(RequestDispatcher.ERROR_EXCEPTION);
      verdict.neverSucceed(failure instanceof Throwable reason ? reason : null);
    }
  }

  /** Makes these the request and response that are injected from now on. */
  void expose(HttpServletRequest request, HttpServletResponse response) {
    if (request != dispatch.request() || response != dispatch.response()) {
      dispatch.wrap(request, response);
      supply(request, response);
    }
  }

  private void supply(HttpServletRequest request, HttpServletResponse response) {
    try {
      scope.set(REQUEST, request);
      scope.set(RESPONSE, response);
    } catch (IllegalStateException closed) {
      // The application has stopped, which whatever uses the scope next will find.
    }
  }

  /** Makes a route the current dispatch's. */
  void route(Dispatch.Route route) {
    dispatch.route(route);
    if (firstPattern == null && !dispatch.included && !dispatch.errorPage) {
      firstPattern = route.endpoint().pattern();
    }
  }

  /** Returns what a route reads its arguments from. All the request's routes share one body. */
  Input input(Dispatch.Route route) {
    if (body == null) {
      body = route.target().newBody();
    }
    return new Input(dispatch.request(), dispatch.response(), scope, route.values(), body);
  }

  /** Tells whether the response stays uncommitted until the scope has succeeded, as a rule. */
  public boolean answersAfterSuccess() {
    Dispatch.Route route = dispatch.route();
    return route != null && !dispatch.included && !route.endpoint().writesItself();
  }

  /**
   * Adds a task for when all {@code onSuccess} hooks have run. It is given any redirect's target.
   */
  public void afterSuccess(Consumer<@Nullable String> task) {
    verdict.afterSuccess(task);
  }

  /** Returns where the current dispatch's result is written. */
  Output output() {
    return new Output(
        dispatch.request(),
        dispatch.response(),
        scope,
        !hasIncluded,
        dispatch.errorPage,
        dispatch.bufferingFilter() != null);
  }

  /** Returns what looks after this request between dispatches. Called inside a dispatch. */
  AsyncWait asyncWait() {
    AsyncWait wait = asyncWait;
    if (wait == null) {
      wait = new AsyncWait(this);
      asyncWait = wait;
    }
    return wait;
  }

  /** Ends a dispatch, with what it threw. */
  void leave(Dispatch leaving, @Nullable Throwable thrown) {
    Dispatch caller = leaving.caller;
    if (caller != null) {
      dispatch = caller;
      supply(caller.request(), caller.response());
    }
    AsyncContext started = startedAsync();
    RequestState.Duty duty = state.leave(started != null, thrown != null);
    if (thrown != null && duty != RequestState.Duty.NONE) {
      verdict.failUnlessSucceeded(thrown);
    }
    switch (duty) {
      case NONE -> {}
      case LISTEN_AND_WAIT -> asyncWait().begin(started, /* listen= */ true);
      case WAIT -> asyncWait().begin(started, /* listen= */ false);
      case END -> {
        if (started != null) {
          // With no listener at all, Jetty leaves a throw unanswered until the timeout.
          asyncWait().listenInVain(started);
        }
        end(thrown != null);
      }
      case END_LATE -> {
        if (requests.vendor().recyclesRequests()) {
          endLost();
        } else {
          end(thrown != null);
        }
      }
    }
  }

  /** Tells whether the current dispatch has gone async, even if that work is over already. */
  boolean wentAsync() {
    return startedAsync() != null
        || (dispatch.response().getStatus() >= 400
            && !state.isResumed()
            && Quirks.hasBeenAsync(requests.vendor(), bareRequest));
  }

  private @Nullable AsyncContext startedAsync() {
    return Quirks.startedAsync(requests.vendor(), bareRequest);
  }

  /**
   * Keeps work that outlives this request from reaching the next one on the connection, to which
   * Jetty gives the same request and response.
   */
  void retireConnection() {
    try {
      if (bareRequest.getProtocol().startsWith("HTTP/1")) {
        Wrappers.bare(firstResponse).setHeader("Connection", "close");
      }
    } catch (RuntimeException ended) {
      LOG.log(Level.DEBUG, "The request had already ended.", ended);
    }
  }

  /** Returns what a listener may ask of the request once the container has taken it back. */
  @Nullable HttpServletRequest snapshot() {
    return observer == null ? null : RequestSnapshot.of(firstRequest);
  }

  /** Ends a request whose objects are still its own. */
  void end(boolean threw) {
    AsyncWait wait = asyncWait;
    int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    try {
      if (wait != null) {
        wait.finish();
      }
      if (!threw || firstResponse.isCommitted()) {
        status = firstResponse.getStatus();
      } else if (firstPattern != null) {
        // The container sets this only after the filter, too late for the close hooks to see.
        firstResponse.setStatus(status);
      }
      if (wait != null && verdict.isDueAtEnd()) {
        wait.failIfBodyWasCutOff();
      }
      verdict.settle(status);
      verdict.followUp(null, firstRequest, firstResponse);
    } catch (Throwable e) {
      LOG.log(Level.ERROR, "An onSuccess hook failed after " + name() + " had been answered.", e);
      if (wait == null) {
        status = withdrawAnswer(status);
      }
    } finally {
      close(firstRequest, status);
    }
  }

  /** Replaces an answer that has not been sent yet with a 500, and returns the final status. */
  private int withdrawAnswer(int status) {
    try {
      ProblemDetails.write(
          new StatusException(500, "The request could not be completed."), firstResponse);
      return firstResponse.getStatus();
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.DEBUG, "The client left before its answer.", e);
      return status;
    }
  }

  /** Ends a request that the container has taken back without a word, or too soon. */
  void endLost() {
    verdict.neverSucceed(new IOException("The container ended the request without notice."));
    endDetached(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
  }

  /** Ends a request without touching its objects, which may be another's by now. */
  void endDetached(int status) {
    AsyncWait wait = asyncWait();
    wait.finish();
    HttpServletRequest snapshot = wait.snapshot();
    supply(snapshot, RequestSnapshot.endedResponse(status));
    close(snapshot, status);
  }

  private void close(HttpServletRequest request, int status) {
    try {
      scope.close();
    } catch (Throwable e) {
      LOG.log(Level.ERROR, "Closing the scope of " + name() + " failed.", e);
    }
    body = null;
    if (observer != null) {
      observer.ended(request, firstPattern, status, scope.outcome(), startNanos);
    }
  }

  /** Names the request by its route: its own path is a client's text. */
  String name() {
    return firstPattern == null ? "a request" : "a request for " + firstPattern;
  }
}
