package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/**
 * What the first four bytes of a body say of its text.
 *
 * @param start the length of the byte-order mark
 */
record Encoding(int start, Charset charset) {
  /** Takes the encoding from a byte-order mark, or else as declared. */
  static Encoding of(byte[] bytes, Charset declared) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return new Encoding(3, UTF_8);
    } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return new Encoding(4, Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new Encoding(4, Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xFF, 0xFE)) {
      return new Encoding(2, UTF_16LE);
    } else if (startsWith(bytes, 0xFE, 0xFF)) {
      return new Encoding(2, UTF_16BE);
    }
    return new Encoding(0, declared);
  }

  /** JSON starts with an ASCII character, so zero bytes there show UTF-16 or UTF-32 unmarked. */
  static Encoding ofJson(byte[] bytes, Charset declared) {
    if (startsWith(bytes, 0, 0)) {
      return of(bytes, Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0)) {
      return of(bytes, UTF_16BE);
    } else if (bytes.length > 1 && bytes[1] == 0) {
      boolean wide = bytes.length > 3 && bytes[2] == 0 && bytes[3] == 0;
      return of(bytes, wide ? Charset.forName("UTF-32LE") : UTF_16LE);
    }
    return of(bytes, declared);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    boolean matches = bytes.length >= prefix.length;
    for (int i = 0; matches && i < prefix.length; i++) {
      matches = (bytes[i] & 0xFF) == prefix[i];
    }
    return matches;
  }
}
