package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Scope;
import dev.tenure.servlet.internal.write.ProblemDetails;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Runs each dispatch of a request in that request's scope. */
public final class ScopeFilter implements Filter {
  private final Requests requests;
  private final @Nullable Observer observer;

  /** Opens scopes for one application's requests. */
  public ScopeFilter(Requests requests, @Nullable Observer observer) {
    this.requests = requests;
    this.observer = observer;
  }

  @Override
  public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) anyRequest;
    HttpServletResponse response = (HttpServletResponse) anyResponse;
    Object earlier = request.getAttribute(Exchange.ATTRIBUTE);
    boolean own = earlier instanceof Exchange exchange && exchange.requests == requests;
    if (own && ((Exchange) earlier).enter(request, response)) {
      run((Exchange) earlier, chain);
      return;
    }
    // The listener has already been told of a request whose first scope has ended.
    Exchange exchange = open(request, response, own ? null : observer);
    if (exchange == null) {
      refuse(request, response);
      return;
    }
    try {
      run(exchange, chain);
    } finally {
      if (earlier != null && !own) {
        // Another context has dispatched to this one, and goes on with its own scope.
        request.setAttribute(Exchange.ATTRIBUTE, earlier);
      }
    }
  }

  private @Nullable Exchange open(
      HttpServletRequest request, HttpServletResponse response, @Nullable Observer told) {
    try {
      return requests.isStopped() ? null : new Exchange(requests, request, response, told);
    } catch (IllegalStateException closed) {
      return null;
    }
  }

  private static void run(Exchange exchange, FilterChain chain)
      throws IOException, ServletException {
    Dispatch dispatch = exchange.dispatch();
    HttpServletRequest request = dispatch.request();
    Throwable thrown = null;
    try (Scope.Entry entry = enter(exchange.scope())) {
      if (entry == null) {
        refuse(request, dispatch.response());
      } else {
        request.setAttribute(Exchange.ATTRIBUTE, exchange);
        exchange.begin();
        chain.doFilter(request, dispatch.response());
      }
    } catch (Throwable e) {
      // Kotlin and Lombok throw checked exceptions that nothing declares.
      thrown = e;
      throw e;
    } finally {
      exchange.leave(dispatch, thrown);
    }
  }

  private static Scope.@Nullable Entry enter(Scope scope) {
    try {
      return scope.enter();
    } catch (IllegalStateException closed) {
      return null;
    }
  }

  private static void refuse(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (request.getDispatcherType() == DispatcherType.INCLUDE) {
      // An include can set no status.
      throw Requests.stopProblem();
    }
    ProblemDetails.write(Requests.stopProblem(), response);
  }
}
