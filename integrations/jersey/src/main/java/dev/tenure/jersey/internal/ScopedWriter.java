package dev.tenure.jersey.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.glassfish.jersey.server.ContainerResponse;
import org.glassfish.jersey.server.spi.ContainerResponseWriter;
import org.jspecify.annotations.Nullable;

/** Ties a suspended request's timeout and its end to its scope. */
final class ScopedWriter implements ContainerResponseWriter {
  private final ContainerResponseWriter writer;
  private final Call call;
  private final Calls calls;
  private volatile boolean suspended;
  private volatile boolean failed;

  ScopedWriter(ContainerResponseWriter writer, Call call, Calls calls) {
    this.writer = writer;
    this.call = call;
    this.calls = calls;
  }

  /** Tells whether the request is over, so that its response may be another client's by now. */
  private boolean hasEnded() {
    return suspended && !call.scope.isOpen();
  }

  /** Tells whether the response is no longer Jersey's to write. */
  private boolean isLost() {
    return failed || hasEnded();
  }

  @Override
  public @Nullable OutputStream writeResponseStatusAndHeaders(
      long length, ContainerResponse response) {
    OutputStream body =
        isLost()
            ? OutputStream.nullOutputStream()
            : writer.writeResponseStatusAndHeaders(length, response);
    return body == null ? null : new Body(body);
  }

  @Override
  public boolean suspend(long timeout, TimeUnit unit, @Nullable TimeoutHandler handler) {
    suspended = true;
    return hasEnded() || writer.suspend(timeout, unit, handler == null ? null : scoped(handler));
  }

  private TimeoutHandler scoped(TimeoutHandler handler) {
    return unused -> {
      try (Calls.Stay stay = calls.enter(call)) {
        call.timeOut(() -> handler.onTimeout(this));
      }
    };
  }

  @Override
  public void setSuspendTimeout(long timeout, TimeUnit unit) {
    writer.setSuspendTimeout(timeout, unit);
  }

  @Override
  public void commit() {
    if (!suspended) {
      writer.commit();
    } else if (!failed) {
      endAfterwards(writer::commit);
    }
  }

  @Override
  public void failure(Throwable error) {
    if (!suspended || calls.isDispatching(call)) {
      // This throws the error on to the container, which completes nothing during a dispatch.
      writer.failure(error);
    } else {
      failed = true;
      endAfterwards(() -> writer.failure(error));
    }
  }

  /** Ending the request closes its scope, and Jersey has yet to run the completion callbacks. */
  private void endAfterwards(Runnable end) {
    calls.afterwards(
        call,
        () -> {
          try {
            if (!hasEnded()) {
              end.run();
            }
          } catch (RuntimeException e) {
            // Either the client has left, or this is the failure that Jersey has logged.
            Calls.LOG.log(System.Logger.Level.DEBUG, "A suspended request ended badly.", e);
          }
        });
  }

  @Override
  public boolean enableResponseBuffering() {
    return writer.enableResponseBuffering();
  }

  private final class Body extends OutputStream {
    private final OutputStream out;

    Body(OutputStream out) {
      this.out = out;
    }

    private OutputStream open() throws IOException {
      if (hasEnded()) {
        throw new IOException("The request has ended.");
      }
      return out;
    }

    @Override
    public void write(int b) throws IOException {
      open().write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      open().write(bytes, offset, length);
    }

    @Override
    public void flush() throws IOException {
      open().flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
