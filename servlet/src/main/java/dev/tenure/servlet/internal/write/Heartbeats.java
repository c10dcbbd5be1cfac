package dev.tenure.servlet.internal.write;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/** The one timer of an application's event streams, which the first of them starts. */
public final class Heartbeats implements AutoCloseable {
  private final long nanos;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(null, task, "tenure-heartbeats", 0, false);
            thread.setDaemon(true);
            return thread;
          });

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
  }
}
