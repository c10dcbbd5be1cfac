package dev.tenure.servlet.internal.write;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tenure.Scope;
import dev.tenure.servlet.internal.read.BodyStorage;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The response's body, as writers see it. It tells a client that left from a source that failed,
 * and closing it ends nothing, so a failure inside try-with-resources is not sent as a whole body.
 */
final class BodyStream extends OutputStream {
  private static final int SLICE = 32 * 1024;

  /** How long a response may keep its request's memory from others who need it. */
  private static final long PATIENCE_NANOS = SECONDS.toNanos(30);

  private final OutputStream out;
  private final Scope scope;
  private long written;
  private long startNanos;
  private @Nullable IOException failure;

  private BodyStream(OutputStream out, Scope scope) {
    this.out = out;
    this.scope = scope;
  }

  /**
   * Opens the response's stream, or its writer if that is in use.
   *
   * @param charset that of the bytes, should they have to pass through the writer
   * @param prefersWriter whether an including page is likely to ask for the writer next
   */
  static BodyStream of(Output output, Charset charset, boolean prefersWriter) throws IOException {
    try {
      return new BodyStream(open(output.response(), charset, prefersWriter), output.scope());
    } catch (IllegalStateException otherInUse) {
      return new BodyStream(open(output.response(), charset, !prefersWriter), output.scope());
    }
  }

  private static OutputStream open(HttpServletResponse response, Charset charset, boolean writer)
      throws IOException {
    return writer ? new WriterStream(response.getWriter(), charset) : response.getOutputStream();
  }

  static boolean isText(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  boolean isBinary() {
    return !(out instanceof WriterStream);
  }

  @Nullable IOException failure() {
    return failure;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; done += SLICE) {
      int count = Math.min(SLICE, length - done);
      if ((written + count) / SLICE > written / SLICE) {
        checkPace();
      }
      written += count;
      try {
        out.write(bytes, offset + done, count);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }
  }

  private void checkPace() {
    if (written < SLICE) {
      startNanos = System.nanoTime();
    } else if (System.nanoTime() - startNanos > PATIENCE_NANOS
        && scope.resolve(BodyStorage.class).isInTheWaySince(startNanos + PATIENCE_NANOS)) {
      throw new IllegalStateException(
          "A slow response was broken off, since others need the memory of its request's body.");
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      out.flush();
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** Writes what is held back, once the writer has returned. */
  void finish() throws IOException {
    if (out instanceof WriterStream text) {
      text.finish();
    }
  }
}
