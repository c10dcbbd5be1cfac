package dev.tenure.servlet.internal.write;

import static java.util.concurrent.TimeUnit.SECONDS;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Moves a queue's events to the client with non-blocking writes, and completes the request when the
 * queue ends. Whichever thread finds work does it, and one that finds another at work leaves.
 */
final class EventPump implements WriteListener, AsyncListener, AutoCloseable {
  private static final Logger LOG = System.getLogger("dev.tenure.servlet");

  private final EventQueue queue;
  private final AsyncContext async;
  private final ServletOutputStream out;
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicBoolean ending = new AtomicBoolean();
  private final AtomicBoolean completing = new AtomicBoolean();

  /** Held while the response is in use, so that the container does not recycle it meanwhile. */
  private final ReentrantLock writing = new ReentrantLock();

  private volatile @Nullable Future<?> heartbeat;
  private boolean unflushed;

  private EventPump(EventQueue queue, AsyncContext async, ServletOutputStream out) {
    this.queue = queue;
    this.async = async;
    this.out = out;
  }

  static EventPump start(
      EventQueue queue,
      HttpServletRequest request,
      HttpServletResponse response,
      Heartbeats heartbeats)
      throws IOException {
    AsyncContext async =
        request.isAsyncStarted() ? request.getAsyncContext() : request.startAsync();
    async.setTimeout(0);
    EventPump pump = new EventPump(queue, async, response.getOutputStream());
    async.addListener(pump);
    pump.out.setWriteListener(pump);
    pump.heartbeat = heartbeats.start(queue::beat);
    queue.listen(pump::onWritePossible);
    pump.onWritePossible();
    return pump;
  }

  @Override
  public void onWritePossible() {
    if (calls.getAndIncrement() > 0) {
      return;
    }
    boolean done = false;
    for (int seen = 1; seen > 0; seen = calls.addAndGet(-seen)) {
      writing.lock();
      try {
        done = done || ending.get() || queue.isAbandoned() || write();
      } catch (IOException | RuntimeException e) {
        LOG.log(Level.DEBUG, "An event stream's client has left.", e);
        done = true;
      } finally {
        writing.unlock();
      }
    }
    if (done && stop()) {
      try {
        // Jetty would close the scope on this thread, which may be the timer or a broadcaster.
        async.start(this::complete);
      } catch (RuntimeException notRunning) {
        complete();
      }
    }
  }

  /** Writes as much as the connection takes now, and tells whether the stream is over. */
  private boolean write() throws IOException {
    while (!ending.get() && out.isReady()) {
      boolean finished = queue.isFinished();
      byte[] event = queue.poll();
      if (event != null) {
        unflushed = true;
        out.write(event);
      } else if (unflushed) {
        unflushed = false;
        out.flush();
      } else {
        return finished;
      }
    }
    return false;
  }

  /** Ends all writing, and tells whether this call was the first to. */
  private boolean stop() {
    Future<?> beats = heartbeat;
    if (beats != null) {
      beats.cancel(false);
    }
    boolean first = !ending.getAndSet(true);
    if (first) {
      queue.abandon();
    }
    return first;
  }

  private void complete() {
    if (!completing.getAndSet(true)) {
      try {
        async.complete();
      } catch (RuntimeException e) {
        LOG.log(Level.DEBUG, "The container had already ended an event stream.", e);
      }
    }
  }

  @Override
  public void onError(Throwable failure) {
    close();
  }

  @Override
  public void onError(AsyncEvent event) {
    stop();
    // Tomcat refuses a complete() from another thread from here on, so an earlier one may be lost.
    completing.set(false);
    complete();
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    close();
  }

  @Override
  public void onStartAsync(AsyncEvent event) {}

  @Override
  public void onComplete(AsyncEvent event) {
    completing.set(true);
    stop();
    try {
      // Only briefly: the container may hold a lock here that the writing thread needs.
      if (writing.tryLock(1, SECONDS)) {
        writing.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    stop();
    complete();
  }
}
