package dev.tenure.servlet.internal.write;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.tenure.servlet.internal.thread.Daemons;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/** The one timer of an application's event streams, which the first of them starts. */
public final class Heartbeats implements AutoCloseable {
  private final long nanos;
  private final Daemons thread = new Daemons("tenure-heartbeats");
  private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, thread);

  /** Takes the time between two beats. */
  public Heartbeats(Duration interval) {
    this.nanos = NANOSECONDS.convert(interval);
    timer.setRemoveOnCancelPolicy(true);
  }

  long nanos() {
    return nanos;
  }

  Future<?> start(Runnable beat) {
    return timer.scheduleWithFixedDelay(beat, nanos, nanos, NANOSECONDS);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    thread.awaitEnd(timer);
  }
}
