package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import java.io.IOException;
import java.io.InputStream;

/** A body that answers 413 past the limit, and 400 if the client stops sending it. */
final class LimitedStream extends InputStream {
  private final InputStream body;
  private final Input input;
  private long count;

  LimitedStream(InputStream body, Input input) {
    this.body = body;
    this.input = input;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int read;
    try {
      read = body.read(into, offset, length);
    } catch (IOException e) {
      throw new StatusException(400, "The body did not arrive in full.", null, e);
    }
    count += Math.max(read, 0);
    Limits limits = input.body().limits();
    if (count > limits.maxBodyBytes()) {
      input.refused();
      throw limits.bodyTooLarge();
    }
    return read;
  }
}
