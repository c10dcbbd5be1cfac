package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.Scope;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The request that the modules' filters get. It carries its scope to other threads. */
final class ScopedRequest extends HttpServletRequestWrapper {
  private static final String SCOPE = ScopedRequest.class.getName();

  private final HttpServletResponse response;
  private final Scope scope;
  private final Pipeline pipeline;
  private final ServletSuccess success;
  private final Handover handover;
  private volatile @Nullable ScopedAsyncContext async;

  ScopedRequest(
      HttpServletRequest request,
      HttpServletResponse response,
      Scope scope,
      Pipeline pipeline,
      ServletSuccess success,
      Handover handover) {
    super(request);
    this.response = response;
    this.scope = scope;
    this.pipeline = pipeline;
    this.success = success;
    this.handover = handover;
  }

  /** The request of {@code continueRequest} hides all attributes, and rightly has no scope. */
  static Optional<Scope> scopeOf(ServletRequest request) {
    return Optional.ofNullable((Scope) request.getAttribute(SCOPE));
  }

  /** The scope is not kept in the server's request, which may be another client's later. */
  @Override
  public @Nullable Object getAttribute(String name) {
    if (SCOPE.equals(name)) {
      return scope;
    }
    return Handover.ATTRIBUTE.equals(name) ? handover : super.getAttribute(name);
  }

  @Override
  public void setAttribute(String name, @Nullable Object value) {
    if (value != null) {
      pipeline.seeds.check(this, scope, name, value);
    }
    super.setAttribute(name, value);
  }

  @Override
  public AsyncContext startAsync() {
    return started(super.startAsync());
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    return started(super.startAsync(request, response));
  }

  @Override
  public AsyncContext getAsyncContext() {
    AsyncContext servers = super.getAsyncContext();
    ScopedAsyncContext known = async;
    return known != null && known.servers().equals(servers) ? known : scoped(servers);
  }

  private AsyncContext started(AsyncContext servers) {
    success.waitFor(servers);
    return scoped(servers);
  }

  private AsyncContext scoped(AsyncContext servers) {
    ScopedAsyncContext scoped =
        new ScopedAsyncContext(
            servers,
            scope,
            pipeline,
            requireNonNullElse(ServletInternals.request(), this),
            requireNonNullElse(ServletInternals.response(), response));
    async = scoped;
    return scoped;
  }
}
