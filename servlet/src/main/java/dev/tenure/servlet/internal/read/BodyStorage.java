package dev.tenure.servlet.internal.read;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What one request's body holds: shares of the budget, and a temporary file. The scope owns it. */
public final class BodyStorage implements AutoCloseable {
  private final Budget budget;

  // Guarded by this: an application that stops closes scopes from its own thread.
  private long buffers;
  private long values;
  private @Nullable FileChannel file;
  private @Nullable UnreadBody unread;
  private @Nullable RequestBody body;
  private boolean closed;

  /** Holds nothing yet. */
  public BodyStorage(Budget budget) {
    this.budget = budget;
  }

  synchronized boolean takeBuffer(int bytes) {
    boolean taken = !closed && budget.takeForBuffer(bytes);
    buffers += taken ? bytes : 0;
    return taken;
  }

  synchronized void returnBuffers() {
    budget.give(buffers, 0);
    buffers = 0;
  }

  void reserve(long bytes, RequestBody of, HttpServletResponse response) {
    if (bytes > budget.forValues() - values()) {
      throw new StatusException(
          413, "The body would take more memory than the server has for request bodies.");
    }
    if (!budget.takeForValue(bytes)) {
      response.setIntHeader("Retry-After", Budget.WAIT_SECONDS);
      throw new StatusException(503, "The server is busy with other large bodies. Try again.");
    }
    synchronized (this) {
      values += bytes;
      body = of;
      if (closed) {
        returnValues();
      }
    }
  }

  private synchronized long values() {
    return values;
  }

  /** Gives the values' share back early, for a response that may go on for ever. */
  public synchronized void returnValues() {
    budget.give(0, values);
    values = 0;
  }

  /** Tells whether this holds a large share, and another request has been refused since a time. */
  public boolean isInTheWaySince(long nanoTime) {
    return values() > budget.forValues() / 64 && budget.hasRefusedSince(nanoTime);
  }

  /** On POSIX systems the file has no name from here on, so even a killed process leaves none. */
  synchronized FileChannel openFile(Path directory) throws IOException {
    if (closed) {
      throw new IOException("The request has ended.");
    }
    file =
        FileChannel.open(
            Files.createTempFile(directory, "tenure-", ".body"), READ, WRITE, DELETE_ON_CLOSE);
    return file;
  }

  synchronized void discardAtEnd(UnreadBody body) {
    unread = body;
  }

  @Override
  public void close() throws IOException {
    UnreadBody rest;
    synchronized (this) {
      closed = true;
      // The container may keep the request for a while, and the share's next holder needs the room.
      if (body != null) {
        body.forget();
      }
      returnBuffers();
      returnValues();
      rest = unread;
      if (file != null) {
        file.close();
      }
    }
    if (rest != null) {
      rest.discardNow();
    }
  }
}
