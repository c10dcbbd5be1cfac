package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Container;
import dev.tenure.servlet.StatusException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One application's requests that wait, so that each is ended even if its container never says a
 * word, or the application stops.
 */
public final class Requests implements AutoCloseable {
  private static final long SWEEP_NANOS = Duration.ofMillis(500).toNanos();

  final Container container;
  final Timers timers = new Timers();

  private final Set<AsyncWait> waiting = ConcurrentHashMap.newKeySet();
  private final Set<LateResult> awaited = ConcurrentHashMap.newKeySet();
  private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean sweeping = new AtomicBoolean();
  private volatile Vendor vendor = Vendor.OTHER;
  private final AtomicBoolean stopped = new AtomicBoolean();

  /** Takes the container of the requests' scopes. No thread starts until a request waits. */
  public Requests(Container container) {
    this.container = container;
  }

  /** Says who serves the requests, before the first one comes. */
  public void servedBy(Vendor server) {
    vendor = server;
  }

  Vendor vendor() {
    return vendor;
  }

  boolean isStopped() {
    return stopped.get();
  }

  static StatusException stopProblem() {
    return new StatusException(503, "The application has stopped.");
  }

  void warnOnce(String cause, String warning) {
    if (warnedOf.add(cause)) {
      Exchange.LOG.log(Level.WARNING, warning);
    }
  }

  void watch(AsyncWait wait) {
    waiting.add(wait);
    if (stopped.get()) {
      interrupt(List.of(wait)).forEach(Runnable::run);
    } else if (!sweeping.get() && sweeping.compareAndSet(false, true)) {
      sweepLater(Set.of());
    }
  }

  void forget(AsyncWait wait) {
    waiting.remove(wait);
  }

  /** Holds this thread until there is a result, the time is up, or the application stops. */
  void await(LateResult late, long nanos) {
    awaited.add(late);
    try {
      if (stopped.get()) {
        late.fail(stopProblem());
      }
      late.await(nanos);
    } finally {
      awaited.remove(late);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Only close() ends the sweeps.
  private void sweepLater(Set<AsyncWait> suspects) {
    timers.after(SWEEP_NANOS, () -> sweep(suspects));
  }

  /**
   * Finds the requests that the container has dropped without a word. Tomcat does that to about one
   * in a thousand of those whose client hangs up while another thread is writing. It waits for a
   * second sighting, since the container may be just about to call onComplete.
   */
  private void sweep(Set<AsyncWait> suspects) {
    Set<AsyncWait> found = ConcurrentHashMap.newKeySet();
    try {
      for (AsyncWait wait : waiting) {
        if (wait.isLost() && found.add(wait) && suspects.contains(wait)) {
          forget(wait);
          timers.now(wait::lose);
        }
      }
    } finally {
      sweepLater(found);
    }
  }

  /** Answers the clients, and returns the tasks that close their scopes, which may take time. */
  private static List<Runnable> interrupt(Iterable<AsyncWait> waits) {
    List<Runnable> endings = new ArrayList<>();
    for (AsyncWait wait : waits) {
      Runnable ending = wait.isLost() ? wait::lose : wait.interrupt(stopProblem());
      if (ending != null) {
        endings.add(ending);
      }
    }
    return endings;
  }

  /** Answers the requests that wait, and all later ones, with 503. */
  @Override
  public void close() {
    if (!stopped.compareAndSet(false, true)) {
      return;
    }
    try (timers) {
      awaited.forEach(late -> late.fail(stopProblem()));
      timers.runAll(interrupt(waiting));
    }
  }
}
