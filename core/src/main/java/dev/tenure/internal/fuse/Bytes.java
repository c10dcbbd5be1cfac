package dev.tenure.internal.fuse;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** A growing run of big-endian bytes. */
final class Bytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Bytes u1(int value) {
    out.write(value);
    return this;
  }

  Bytes u2(int value) {
    return u1(value >>> 8).u1(value);
  }

  Bytes u4(int value) {
    return u2(value >>> 16).u2(value);
  }

  Bytes ascii(String text) {
    out.writeBytes(text.getBytes(StandardCharsets.US_ASCII));
    return this;
  }

  Bytes append(Bytes more) {
    out.writeBytes(more.toArray());
    return this;
  }

  int size() {
    return out.size();
  }

  byte[] toArray() {
    return out.toByteArray();
  }
}
