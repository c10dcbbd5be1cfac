package dev.tenure.servlet.internal.read;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** The JDK's decoders for these two encodings accept surrogates, and drop a first U+FEFF. */
final class Utf32Decoder extends CharsetDecoder {
  private final boolean littleEndian;

  private Utf32Decoder(Charset charset, boolean littleEndian) {
    super(charset, 0.25f, 1);
    this.littleEndian = littleEndian;
  }

  static CharsetDecoder orThatOf(Charset charset) {
    return switch (charset.name()) {
      case "UTF-32BE" -> new Utf32Decoder(charset, false);
      case "UTF-32LE" -> new Utf32Decoder(charset, true);
      default -> charset.newDecoder();
    };
  }

  @Override
  protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
    for (; in.remaining() >= Integer.BYTES; in.position(in.position() + Integer.BYTES)) {
      int unit = in.getInt(in.position());
      int point = littleEndian ? Integer.reverseBytes(unit) : unit;
      if (!Character.isValidCodePoint(point) || Character.getType(point) == Character.SURROGATE) {
        return CoderResult.malformedForLength(Integer.BYTES);
      } else if (out.remaining() < Character.charCount(point)) {
        return CoderResult.OVERFLOW;
      }
      out.put(Character.toChars(point));
    }
    return CoderResult.UNDERFLOW;
  }
}
