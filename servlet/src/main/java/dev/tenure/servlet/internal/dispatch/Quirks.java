package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what some containers know about a request and do not say. Where that takes reflection,
 * a version that lacks the member gets the answer that the Servlet API gives.
 */
final class Quirks {
  private Quirks() {}

  /**
   * Tells, as an async request completes, whether its body broke off, which a container may report
   * only to the {@code ReadListener}. A body that the application merely left unread does not
   * count.
   */
  static boolean wasBodyCutOff(Vendor vendor, HttpServletRequest bare) {
    if (vendor == Vendor.OTHER
        || bare.getContentLengthLong() == 0
        || bare.getMethod().equals("GET")) {
      return false;
    }
    if (vendor == Vendor.TOMCAT) {
      // It can take a cancelled HTTP/2 stream for the body's end, and leave only this.
      return bare.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof IOException;
    }
    ServletInputStream in;
    try {
      in = bare.getInputStream();
    } catch (IOException | IllegalStateException notReadAsAStream) {
      return false;
    }
    return vendor == Vendor.JETTY ? !in.isFinished() && hasFailed(in) : isUnheardToTheEnd(in, bare);
  }

  private static boolean hasFailed(ServletInputStream in) {
    try {
      if (in.isReady()) {
        in.read();
      }
      return false;
    } catch (IOException cutOff) {
      return true;
    } catch (IllegalStateException unready) {
      return false;
    }
  }

  /**
   * Undertow keeps no sign of the failure. There is only a listener that has not seen the end, or
   * whose connection was closed before any answer.
   */
  private static boolean isUnheardToTheEnd(ServletInputStream in, HttpServletRequest bare) {
    try {
      Field listener = in.getClass().getDeclaredField("listener");
      return listener.trySetAccessible()
          && listener.get(in) != null
          && (!in.isFinished()
              || (is(false, bare, "getExchange", "getConnection", "isOpen")
                  && is(0L, bare, "getExchange", "getResponseBytesSent")));
    } catch (ReflectiveOperationException anotherVersion) {
      return false;
    }
  }

  /**
   * Tells whether the container has forgotten an async request, so that neither {@code onComplete}
   * nor a timeout will come. Jetty and Undertow now and then do when a write fails on one thread
   * just as the dispatch returns on another.
   */
  static boolean isForgotten(Vendor vendor, HttpServletRequest bare, AsyncContext async) {
    try {
      return switch (vendor) {
        case JETTY -> jettyAsyncEvent(bare) == null;
        case UNDERTOW ->
            is(false, async, "isInitialRequestDone") && is(true, bare, "getExchange", "isComplete");
        case TOMCAT, OTHER -> false;
      };
    } catch (ReflectiveOperationException anotherVersion) {
      return false;
    }
  }

  /**
   * Tells whether the thread on which Tomcat reported an error is still at work on an async
   * request. It calls {@code onComplete} on that thread or never, and has no other sign of which.
   */
  static boolean isEndingARequest(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().endsWith(".AsyncContextImpl"));
  }

  /**
   * Tells whether a timeout is really the application's stop. While Tomcat undeploys, and before it
   * tells any listener so, it times out the requests that have no timeout.
   */
  static boolean timeoutMeansStop(Vendor vendor, AsyncContext timedOut) {
    return vendor == Vendor.TOMCAT && timedOut.getTimeout() <= 0;
  }

  /**
   * Returns the async cycle that the current dispatch has started, or null. Undertow denies it from
   * the moment that any thread calls {@code complete}, which would make work that has failed look
   * like a handler's plain return.
   */
  static @Nullable AsyncContext startedAsync(Vendor vendor, HttpServletRequest bare) {
    try {
      if (vendor == Vendor.UNDERTOW) {
        Object async = call(bare, "getAsyncContextInternal");
        return async == null || is(true, async, "isInitialRequestDone")
            ? null
            : (AsyncContext) async;
      }
    } catch (ReflectiveOperationException anotherVersion) {
      // Then its word is all there is.
    }
    try {
      return bare.isAsyncStarted() ? bare.getAsyncContext() : null;
    } catch (RuntimeException recycled) {
      return null;
    }
  }

  /**
   * Tells whether a request has ever been async, on Jetty. It denies the current cycle once any
   * thread has called {@code sendError} and {@code complete}.
   */
  static boolean hasBeenAsync(Vendor vendor, HttpServletRequest bare) {
    try {
      return vendor == Vendor.JETTY && jettyAsyncEvent(bare) != null;
    } catch (ReflectiveOperationException anotherVersion) {
      return false;
    }
  }

  private static @Nullable Object jettyAsyncEvent(HttpServletRequest bare)
      throws ReflectiveOperationException {
    return call(
        bare,
        "getServletRequestInfo",
        "getServletChannel",
        "getServletRequestState",
        "getAsyncContextEvent");
  }

  private static boolean is(Object expected, Object target, String... getters)
      throws ReflectiveOperationException {
    return expected.equals(call(target, getters));
  }

  private static @Nullable Object call(Object target, String... getters)
      throws ReflectiveOperationException {
    Object at = target;
    for (int i = 0; i < getters.length && at != null; i++) {
      at = at.getClass().getMethod(getters[i]).invoke(at);
    }
    return at;
  }
}
