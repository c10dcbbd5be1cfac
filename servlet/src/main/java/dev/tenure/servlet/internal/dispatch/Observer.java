package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Outcome;
import dev.tenure.servlet.RequestListener;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.System.Logger.Level;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Tells the application's listener, and keeps its exceptions from the request. */
public record Observer(RequestListener listener) {
  /** Returns a task that reports the time from now until it runs. */
  Runnable timeResolving(HttpServletRequest request, String pattern) {
    long start = System.nanoTime();
    return () -> {
      try {
        listener.resolved(request, pattern, Duration.ofNanos(System.nanoTime() - start));
      } catch (Throwable e) {
        log(e);
      }
    };
  }

  void ended(
      HttpServletRequest request,
      @Nullable String pattern,
      int status,
      Outcome outcome,
      long startNanos) {
    try {
      listener.ended(
          request, pattern, status, outcome, Duration.ofNanos(System.nanoTime() - startNanos));
    } catch (Throwable e) {
      log(e);
    }
  }

  private static void log(Throwable e) {
    Exchange.LOG.log(Level.ERROR, "The RequestListener failed.", e);
  }
}
