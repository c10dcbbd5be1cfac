package dev.tenure.servlet.internal.write;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The events that one client has yet to take, up to a size. Safe for use by many threads. */
final class EventQueue {
  /** A comment, which clients ignore. Writing is the only way to learn that one has left. */
  private static final byte[] HEARTBEAT = {':', '\n', '\n'};

  private enum State {
    OPEN,
    /** Takes no more events, and ends when the last has been written. */
    CLOSING,
    /** Has ended with whatever was queued. */
    ABANDONED
  }

  private final long maxBytes;

  // Guarded by this.
  private final Queue<byte[]> events = new ArrayDeque<>();
  private long bytes;
  private State state = State.OPEN;

  private volatile Runnable listener = () -> {};

  EventQueue(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Sets what runs after each change, on the thread that made it and under no lock. */
  void listen(Runnable onChange) {
    listener = onChange;
  }

  /** Adds an event. Past the size the stream ends, since a gap would go unnoticed. */
  boolean offer(byte[] event) {
    boolean fits;
    synchronized (this) {
      if (state != State.OPEN) {
        return false;
      }
      fits = events.isEmpty() || bytes + event.length <= maxBytes;
      if (fits) {
        events.add(event);
        bytes += event.length;
        notifyAll();
      }
    }
    if (fits) {
      listener.run();
    } else {
      abandon();
    }
    return fits;
  }

  void beat() {
    synchronized (this) {
      if (state == State.OPEN && events.isEmpty()) {
        events.add(HEARTBEAT);
        bytes += HEARTBEAT.length;
      }
    }
    listener.run();
  }

  /** Waits for something to write, which after a time is a heartbeat. */
  void awaitOrBeat(long nanos) {
    long start = System.nanoTime();
    try {
      synchronized (this) {
        for (long left = nanos;
            left > 0 && state == State.OPEN && events.isEmpty();
            left = nanos - (System.nanoTime() - start)) {
          NANOSECONDS.timedWait(this, left);
        }
      }
      beat();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      abandon();
    }
  }

  synchronized byte @Nullable [] poll() {
    byte[] event = events.poll();
    bytes -= event == null ? 0 : event.length;
    return event;
  }

  synchronized boolean isOpen() {
    return state == State.OPEN;
  }

  synchronized boolean isAbandoned() {
    return state == State.ABANDONED;
  }

  synchronized boolean isFinished() {
    return state != State.OPEN && events.isEmpty();
  }

  void close() {
    synchronized (this) {
      state = state == State.OPEN ? State.CLOSING : state;
      notifyAll();
    }
    listener.run();
  }

  void abandon() {
    synchronized (this) {
      state = State.ABANDONED;
      events.clear();
      bytes = 0;
      notifyAll();
    }
    listener.run();
  }
}
