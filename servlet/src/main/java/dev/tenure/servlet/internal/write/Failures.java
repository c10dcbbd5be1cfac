package dev.tenure.servlet.internal.write;

import dev.tenure.CallbackException;
import dev.tenure.ResolveException;
import dev.tenure.servlet.ErrorHandler;
import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Answers what a route threw: by an error handler, as a problem, or through the container. */
public final class Failures {
  private final Map<Class<?>, ErrorHandler<Throwable>> handlers;

  /** Takes the handlers by the exception type that each answers. */
  public Failures(Map<Class<?>, ErrorHandler<Throwable>> handlers) {
    this.handlers = Map.copyOf(handlers);
  }

  /** Returns the exception that user code threw, without Tenure's and the JDK's wrappers. */
  public static Throwable original(Throwable thrown) {
    Throwable at = thrown;
    while (at.getCause() != null
        && (at instanceof ResolveException
            || at instanceof CallbackException
            || at instanceof CompletionException
            || at instanceof Carrier)) {
      at = at.getCause();
    }
    return at;
  }

  /** Drops what a failed handler has written, unless it has been sent. */
  public static void dropBody(HttpServletResponse response) {
    if (!response.isCommitted()) {
      Responses.clear(response, response.getStatus());
    }
  }

  /** Writes the answer to a failure, or throws it on if there is none. */
  public void answer(Throwable thrown, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    if (response.isCommitted()
        && response.getStatus() >= 400
        && original(thrown) instanceof StatusException) {
      // The container has refused the request itself, as Tomcat does when a body breaks off.
      return;
    }
    if (response.isCommitted()) {
      throw toContainer(thrown);
    }
    Throwable failure = original(thrown);
    ErrorHandler<Throwable> handler = handlerFor(failure);
    if (handler != null) {
      Responses.clear(response, failure instanceof StatusException own ? own.status() : 500);
      run(handler, failure, request, response);
    } else if (failure instanceof StatusException problem) {
      Throwable cause = problem.getCause();
      if (problem.status() >= 500 && cause != null && !(cause instanceof TimeoutException)) {
        System.getLogger("dev.tenure.servlet")
            .log(Level.WARNING, "A route answered " + problem.status() + ".", problem);
      }
      ProblemDetails.write(problem, response);
    } else {
      // Tomcat sends its error page with the headers that the response has.
      Responses.forbidCaching(response);
      throw toContainer(thrown);
    }
  }

  private @Nullable ErrorHandler<Throwable> handlerFor(Throwable failure) {
    // A handler for all exceptions must not turn a client's mistake into a 500.
    Class<?> end = failure instanceof StatusException ? RuntimeException.class : Object.class;
    for (Class<?> type = failure.getClass(); type != end; type = type.getSuperclass()) {
      ErrorHandler<Throwable> handler = handlers.get(type);
      if (handler != null) {
        return handler;
      }
    }
    return null;
  }

  private static void run(
      ErrorHandler<Throwable> handler,
      Throwable failure,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException, ServletException {
    try {
      handler.handle(failure, request, response);
    } catch (StatusException problem) {
      ProblemDetails.write(problem, response);
    } catch (Exception e) {
      if (e != failure && e.getCause() != failure) {
        e.addSuppressed(failure);
      }
      throw toContainer(e);
    }
  }

  /** Throws a failure as it is where a filter may, and else returns it wrapped. */
  public static ServletException toContainer(Throwable thrown) throws IOException {
    Throwable failure = original(thrown);
    if (thrown instanceof ResolveException && failure != thrown) {
      // The container picks an error page by the cause, and logs the chain of keys with it.
      return new Carrier(thrown.getMessage(), failure);
    } else if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof IOException io) {
      throw io;
    }
    return failure instanceof ServletException own ? own : new Carrier(failure.toString(), failure);
  }

  /** Takes an exception through the filter chain. */
  private static final class Carrier extends ServletException {
    private static final long serialVersionUID = 1;

    Carrier(@Nullable String message, Throwable cause) {
      super(message, cause);
    }
  }
}
