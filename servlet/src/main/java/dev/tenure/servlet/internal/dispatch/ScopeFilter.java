package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Container;
import dev.tenure.Scope;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.write.ProblemDetails;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs each dispatch of a request in that request's scope. */
public final class ScopeFilter implements Filter {
  private final Container container;
  private final Sweeper sweeper;
  private final @Nullable Observer observer;

  /** Opens scopes on a container. */
  public ScopeFilter(Container container, Sweeper sweeper, @Nullable Observer observer) {
    this.sweeper = sweeper;
    this.container = container;
    this.observer = observer;
  }

  @Override
  public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) anyRequest;
    HttpServletResponse response = (HttpServletResponse) anyResponse;
    Object earlier = request.getAttribute(Exchange.ATTRIBUTE);
    boolean own = earlier instanceof Exchange exchange && exchange.container == container;
    if (own && ((Exchange) earlier).enter()) {
      run((Exchange) earlier, request, response, chain);
      return;
    }
    Exchange exchange;
    try {
      // The listener has already been told of a request whose first scope has ended.
      exchange = new Exchange(container, sweeper, request, response, own ? null : observer);
    } catch (IllegalStateException closed) {
      ProblemDetails.write(new StatusException(503, "The application has stopped."), response);
      return;
    }
    request.setAttribute(Exchange.ATTRIBUTE, exchange);
    try {
      run(exchange, request, response, chain);
    } finally {
      if (earlier != null && !own) {
        // Another context has dispatched to this one, and goes on with its own scope.
        request.setAttribute(Exchange.ATTRIBUTE, earlier);
      }
    }
  }

  private static void run(
      Exchange exchange,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    // A filter may include a page before it passes its own dispatch on.
    DispatcherType outer = exchange.arriving;
    Throwable thrown = null;
    try {
      if (!exchange.scope().isOpen()) {
        ProblemDetails.write(new StatusException(503, "The application has stopped."), response);
        return;
      }
      try (Scope.Entry entry = exchange.scope().enter()) {
        DispatcherType type = request.getDispatcherType();
        exchange.arriving = type;
        if (type == DispatcherType.REQUEST || type == DispatcherType.ASYNC) {
          exchange.expose(request, response);
          chain.doFilter(request, response);
        } else {
          runNested(exchange, type, request, response, chain);
        }
      }
    } catch (IOException | ServletException | RuntimeException | Error e) {
      thrown = e;
      throw e;
    } finally {
      exchange.arriving = outer;
      exchange.leave(request, thrown);
    }
  }

  /** Runs a forward, an include or an error page, after which the caller's view comes back. */
  private static void runNested(
      Exchange exchange,
      DispatcherType type,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest outerRequest = exchange.request;
    HttpServletResponse outerResponse = exchange.response;
    Endpoint outerEndpoint = exchange.endpoint;
    List<String> outerValues = exchange.pathValues;
    boolean wasIncluding = exchange.including;
    if (type == DispatcherType.INCLUDE) {
      exchange.including = true;
      exchange.hasIncluded = true;
    } else if (type == DispatcherType.ERROR) {
      exchange.onErrorPage = true;
      exchange.succeedAtEnd = false;
      if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable failure) {
        exchange.failUnlessSucceeded(failure);
      }
    }
    try {
      exchange.expose(request, response);
      chain.doFilter(request, response);
    } finally {
      exchange.including = wasIncluding;
      exchange.endpoint = outerEndpoint;
      exchange.pathValues = outerValues;
      if (exchange.scope().isOpen()) {
        exchange.expose(outerRequest, outerResponse);
      }
    }
  }
}
