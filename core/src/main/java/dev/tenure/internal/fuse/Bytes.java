package dev.tenure.internal.fuse;

import java.util.Arrays;

/** A growing run of big-endian bytes. */
final class Bytes {
  private byte[] bytes = new byte[16];
  private int size;

  Bytes u1(int value) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    bytes[size++] = (byte) value;
    return this;
  }

  Bytes u2(int value) {
    return u1(value >>> 8).u1(value);
  }

  Bytes u4(int value) {
    return u2(value >>> 16).u2(value);
  }

  void setU2(int position, int value) {
    bytes[position] = (byte) (value >>> 8);
    bytes[position + 1] = (byte) value;
  }

  /** Appends a length and a text in the JVM's modified UTF-8 (JVMS 4.4.7). */
  Bytes text(String text) {
    int start = size;
    u2(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 0 && c < 0x80) {
        u1(c);
      } else if (c < 0x800) {
        u1(0xc0 | (c >> 6)).u1(0x80 | (c & 0x3f));
      } else {
        u1(0xe0 | (c >> 12)).u1(0x80 | ((c >> 6) & 0x3f)).u1(0x80 | (c & 0x3f));
      }
    }
    setU2(start, size - start - 2);
    return this;
  }

  Bytes append(Bytes more) {
    for (int i = 0; i < more.size; i++) {
      u1(more.bytes[i]);
    }
    return this;
  }

  int size() {
    return size;
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }
}
