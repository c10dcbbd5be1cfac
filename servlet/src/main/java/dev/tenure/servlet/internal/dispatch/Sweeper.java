package dev.tenure.servlet.internal.dispatch;

import jakarta.servlet.AsyncContext;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Finds async requests that the container has ended without a word. Tomcat does that to about one
 * in a thousand of those whose client hangs up while another thread is writing.
 */
public final class Sweeper {
  private static final Duration INTERVAL = Duration.ofMillis(500);

  private final Map<Exchange, AsyncContext> waiting = new ConcurrentHashMap<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private final Deadlines deadlines;

  /** Those that the last sweep found ended. Only the timer's thread uses it. */
  private Set<Exchange> suspects = Set.of();

  /** Sweeps on the thread of the deadlines, from the first async request on. */
  public Sweeper(Deadlines deadlines) {
    this.deadlines = deadlines;
  }

  void watch(Exchange exchange, AsyncContext async) {
    waiting.put(exchange, async);
    if (!started.get() && started.compareAndSet(false, true)) {
      deadlines.repeat(this::sweep, INTERVAL);
    }
  }

  void forget(Exchange exchange) {
    waiting.remove(exchange);
  }

  /** Waits for a second sighting, since the container may be just about to call onComplete. */
  private void sweep() {
    Set<Exchange> found = new HashSet<>();
    waiting.forEach(
        (exchange, async) -> {
          if (hasEnded(async) && found.add(exchange) && suspects.contains(exchange)) {
            forget(exchange);
            exchange.lose();
          }
        });
    suspects = found;
  }

  private static boolean hasEnded(AsyncContext async) {
    try {
      // Unlike getRequest(), this works between a dispatch() and the end of the request.
      async.getTimeout();
      return false;
    } catch (IllegalStateException recycled) {
      return true;
    }
  }
}
