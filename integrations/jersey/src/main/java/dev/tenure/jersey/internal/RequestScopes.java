package dev.tenure.jersey.internal;

import java.util.concurrent.Callable;
import org.glassfish.jersey.internal.util.Producer;
import org.glassfish.jersey.process.internal.RequestContext;
import org.glassfish.jersey.process.internal.RequestScope;
import org.jspecify.annotations.Nullable;

/** Makes a request's Tenure scope current wherever Jersey enters its own scope for that request. */
final class RequestScopes extends RequestScope {
  private record Both(RequestContext jerseys, Call call) implements RequestContext {
    @Override
    public RequestContext getReference() {
      return new Both(jerseys.getReference(), call);
    }

    @Override
    public void release() {
      jerseys.release();
    }
  }

  private final RequestScope jerseys;
  private final Calls calls;

  RequestScopes(RequestScope jerseys, Calls calls) {
    this.jerseys = jerseys;
    this.calls = calls;
  }

  private RequestContext withCall(RequestContext context) {
    Call call = calls.current();
    return call == null ? context : new Both(context, call);
  }

  private Calls.@Nullable Stay enter(RequestContext context) {
    return context instanceof Both both ? calls.enter(both.call()) : null;
  }

  private static RequestContext bare(RequestContext context) {
    return context instanceof Both both ? both.jerseys() : context;
  }

  @Override
  public RequestContext createContext() {
    return withCall(jerseys.createContext());
  }

  @Override
  public RequestContext current() {
    return withCall(jerseys.current());
  }

  @Override
  public @Nullable RequestContext suspendCurrent() {
    RequestContext context = jerseys.suspendCurrent();
    return context == null ? null : withCall(context);
  }

  @Override
  public boolean isActive() {
    return jerseys.isActive();
  }

  @Override
  public void shutdown() {
    jerseys.shutdown();
  }

  @Override
  public void runInScope(RequestContext context, Runnable task) {
    try (Calls.Stay stay = enter(context)) {
      try {
        jerseys.runInScope(bare(context), task);
      } catch (RuntimeException e) {
        if (!(context instanceof Both both) || both.call().scope.isOpen()) {
          throw e;
        }
        // Whoever resumes a request that is over is not to fail with it.
        Calls.LOG.log(System.Logger.Level.DEBUG, "A request was resumed after its end.", e);
      }
    }
  }

  @Override
  public <T> T runInScope(RequestContext context, Callable<T> task) throws Exception {
    try (Calls.Stay stay = enter(context)) {
      return jerseys.runInScope(bare(context), task);
    }
  }

  @Override
  public <T> T runInScope(RequestContext context, Producer<T> task) {
    try (Calls.Stay stay = enter(context)) {
      return jerseys.runInScope(bare(context), task);
    }
  }

  @Override
  public void runInScope(Runnable task) {
    jerseys.runInScope(task);
  }

  @Override
  public <T> T runInScope(Callable<T> task) throws Exception {
    return jerseys.runInScope(task);
  }

  @Override
  public <T> T runInScope(Producer<T> task) {
    return jerseys.runInScope(task);
  }
}
