package dev.tenure.jersey.internal;

import dev.tenure.CallbackException;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Outcome;
import dev.tenure.Scope;
import dev.tenure.servlet.Policy;
import dev.tenure.servlet.StatusException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.glassfish.jersey.server.ContainerRequest;
import org.glassfish.jersey.server.ContainerResponse;
import org.glassfish.jersey.server.internal.process.MappableException;
import org.glassfish.jersey.server.internal.process.RequestProcessingContextReference;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.glassfish.jersey.server.spi.RequestScopedInitializer;
import org.jspecify.annotations.Nullable;

/** One request's way through Jersey. Decides whether its scope succeeds, and when. */
final class Call implements RequestEventListener {
  private static final String DISPATCHED = Call.class.getName();

  final Scope scope;

  private final HttpServletResponse servletResponse;
  private final Policy policy;
  private final boolean isFirst;
  private final Map<Class<?>, Object> ownResources = new ConcurrentHashMap<>();
  private final boolean mayCommit;
  private final boolean passesOn404;

  private volatile @Nullable ContainerRequest request;
  private volatile @Nullable Object located;
  private volatile @Nullable Throwable unmatched;
  private volatile @Nullable Thread timeoutThread;
  private volatile boolean invoked;
  private volatile boolean commitFailed;

  /**
   * Takes a request's scope.
   *
   * @param passesOn404 whether a request that no resource takes goes on down the filter chain
   */
  Call(
      Scope scope,
      HttpServletRequest servletRequest,
      HttpServletResponse servletResponse,
      Policy policy,
      boolean passesOn404) {
    DispatcherType dispatch = servletRequest.getDispatcherType();
    this.scope = scope;
    this.servletResponse = servletResponse;
    this.policy = policy;
    this.isFirst = servletRequest.getAttribute(DISPATCHED) == null;
    servletRequest.setAttribute(DISPATCHED, true);
    this.mayCommit = dispatch != DispatcherType.ERROR && dispatch != DispatcherType.INCLUDE;
    this.passesOn404 = passesOn404;
  }

  /** After a forward, the scope's resources hold the parameters of another path. */
  <T> T resource(Class<T> type) {
    if (isFirst || !isPerRequest(type)) {
      return scope.resolve(type);
    }
    Object own = ownResources.get(type);
    if (own == null) {
      own = scope.create(type);
      ownResources.put(type, own);
    }
    return type.cast(own);
  }

  private boolean isPerRequest(Class<?> type) {
    return scope
        .container()
        .graph()
        .node(Key.of(type))
        .filter(node -> node.lifetime() == Lifetime.PER_HTTP_REQUEST)
        .isPresent();
  }

  void attach(ContainerRequest started, Calls calls) {
    request = started;
    started.setWriter(new ScopedWriter(started.getResponseWriter(), this, calls));
    RequestScopedInitializer servlets = started.getRequestScopedInitializer();
    started.setRequestScopedInitializer(
        manager -> {
          servlets.initialize(manager);
          // The step that is pushed first runs last: after every response filter, of any priority.
          manager.getInstance(RequestProcessingContextReference.class).get().push(this::settle);
        });
  }

  @Override
  public void onEvent(RequestEvent event) {
    switch (event.getType()) {
      case SUBRESOURCE_LOCATED -> located = lastMatched();
      case LOCATOR_MATCHED, REQUEST_MATCHED -> located = null;
      case RESOURCE_METHOD_START -> invoked = true;
      case RESP_FILTERS_START -> failIfCutShort(event.getContainerResponse());
      case ON_EXCEPTION -> onException(original(event.getException()));
      default -> {}
    }
  }

  private void onException(Throwable thrown) {
    located = null;
    if (passesOn404 && !invoked && thrown instanceof NotFoundException) {
      unmatched = thrown;
    } else {
      fail(thrown);
    }
  }

  private static Throwable original(Throwable thrown) {
    Throwable cause = thrown.getCause();
    boolean wrapper =
        thrown instanceof MappableException
            || thrown instanceof CompletionException
            || thrown instanceof ExecutionException;
    return wrapper && cause != null ? original(cause) : thrown;
  }

  /** Jersey answers these with no exception, while the work may be half done. */
  private void failIfCutShort(@Nullable ContainerResponse response) {
    if (timeoutThread == Thread.currentThread()) {
      fail(new TimeoutException("The suspended request timed out."));
    } else if (invoked
        && response != null
        && response.getStatus() == 503
        && !response.hasEntity()) {
      fail(new CancellationException("The request was cancelled."));
    }
  }

  private ContainerResponse settle(ContainerResponse response) {
    Throwable notFound = unmatched;
    if (notFound != null && (response.getStatus() != 404 || response.hasEntity())) {
      fail(notFound);
    }
    if (commitFailed && response.getStatus() < 400) {
      // Not even a mapper may tell the client that the work was done.
      response.setStatus(500);
    }
    Outcome outcome = scope.outcome();
    if (mayCommit && notFound == null && !commitFailed && !isSettled(outcome)) {
      int status = policy.failsOnErrorStatus() ? statusOf(response) : 0;
      if (status >= 400) {
        fail(new StatusException(Math.min(status, 599), "The resource answered with an error."));
      } else {
        commit();
      }
    }
    return response;
  }

  /** A resource that has answered by itself, as with {@code sendError}, has had the last word. */
  private int statusOf(ContainerResponse response) {
    return scope.isOpen() && servletResponse.isCommitted()
        ? servletResponse.getStatus()
        : response.getStatus();
  }

  private void commit() {
    try {
      scope.succeed();
    } catch (RuntimeException | Error e) {
      commitFailed = true;
      throw new MappableException(
          e instanceof CallbackException && e.getCause() != null ? e.getCause() : e);
    }
  }

  static boolean isSettled(Outcome outcome) {
    return outcome.succeeded() || outcome.failure().isPresent();
  }

  /** Records a failure, unless the work is committed: then nothing can take that back. */
  private void fail(Throwable failure) {
    if (!scope.outcome().succeeded()) {
      scope.fail(failure);
    }
  }

  /** Runs a timeout handler. It may grant more time, so only an answer from it fails the scope. */
  void timeOut(Runnable handler) {
    timeoutThread = Thread.currentThread();
    try {
      handler.run();
    } finally {
      timeoutThread = null;
    }
  }

  @Nullable Object lastMatched() {
    List<Object> matched = Objects.requireNonNull(request).getUriInfo().getMatchedResources();
    return matched.isEmpty() ? null : matched.get(0);
  }

  /**
   * Returns the sub-resource whose methods are being matched. Jersey asks for another if this one's
   * class is a generated subclass.
   */
  @Nullable Object located() {
    return located;
  }
}
