package dev.tenure.guice.internal;

import dev.tenure.Scope;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a request's tasks and listeners in its scope, as long as that is open.
 *
 * @param request as it was wrapped when async started; so is the response
 */
record ScopedAsyncContext(
    AsyncContext servers,
    Scope scope,
    Pipeline pipeline,
    HttpServletRequest request,
    HttpServletResponse response)
    implements AsyncContext {

  @Override
  public void start(Runnable task) {
    servers.start(
        () -> {
          try (Scope.Entry entry = enter(scope)) {
            if (entry == null) {
              task.run();
            } else {
              pipeline.inContext(
                  request,
                  response,
                  () -> {
                    task.run();
                    return null;
                  });
            }
          }
        });
  }

  private static Scope.@Nullable Entry enter(Scope scope) {
    try {
      return scope.enter();
    } catch (IllegalStateException closed) {
      return null;
    }
  }

  @Override
  public void addListener(AsyncListener listener) {
    servers.addListener(new Listener(listener, scope));
  }

  @Override
  public void addListener(AsyncListener listener, ServletRequest in, ServletResponse out) {
    servers.addListener(new Listener(listener, scope), in, out);
  }

  @Override
  public ServletRequest getRequest() {
    return servers.getRequest();
  }

  @Override
  public ServletResponse getResponse() {
    return servers.getResponse();
  }

  @Override
  public boolean hasOriginalRequestAndResponse() {
    return servers.hasOriginalRequestAndResponse();
  }

  @Override
  public void dispatch() {
    servers.dispatch();
  }

  @Override
  public void dispatch(String path) {
    servers.dispatch(path);
  }

  @Override
  public void dispatch(ServletContext context, String path) {
    servers.dispatch(context, path);
  }

  @Override
  public void complete() {
    servers.complete();
  }

  @Override
  public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
    return servers.createListener(type);
  }

  @Override
  public void setTimeout(long millis) {
    servers.setTimeout(millis);
  }

  @Override
  public long getTimeout() {
    return servers.getTimeout();
  }

  @SuppressWarnings("try") // The entry is only there to be closed.
  private record Listener(AsyncListener listener, Scope scope) implements AsyncListener {
    @Override
    public void onComplete(AsyncEvent event) throws IOException {
      try (Scope.Entry entry = enter(scope)) {
        listener.onComplete(event);
      }
    }

    @Override
    public void onTimeout(AsyncEvent event) throws IOException {
      try (Scope.Entry entry = enter(scope)) {
        listener.onTimeout(event);
      }
    }

    @Override
    public void onError(AsyncEvent event) throws IOException {
      try (Scope.Entry entry = enter(scope)) {
        listener.onError(event);
      }
    }

    @Override
    public void onStartAsync(AsyncEvent event) throws IOException {
      listener.onStartAsync(event);
    }
  }
}
