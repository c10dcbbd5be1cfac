package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Decodes strictly: a wrong byte is an error, never a '?'. */
final class StrictText {
  private static final int PIECE = 4096;

  private StrictText() {}

  static String decode(byte[] bytes, int start, int end, Charset charset)
      throws CharacterCodingException {
    if (end - start < PIECE) {
      return Utf32Decoder.orThatOf(charset)
          .decode(ByteBuffer.wrap(bytes, start, end - start))
          .toString();
    }
    try {
      return decode(new ByteArrayInputStream(bytes, start, end - start), charset);
    } catch (CharacterCodingException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String decode(InputStream bytes, Charset charset) throws IOException {
    return readAll(new InputStreamReader(bytes, Utf32Decoder.orThatOf(charset)));
  }

  /** Takes twice the result's size at most, where a growing builder would take three times. */
  static String readAll(Reader text) throws IOException {
    List<String> pieces = new ArrayList<>();
    char[] piece = new char[PIECE];
    for (int read; (read = text.read(piece)) >= 0; ) {
      pieces.add(new String(piece, 0, read));
    }
    return pieces.size() == 1 ? pieces.get(0) : String.join("", pieces);
  }

  /** Returns the heap that {@link #readAll} needs for a text. */
  static long cost(Reader text) throws IOException {
    long length = 0;
    int bits = 0;
    char[] piece = new char[PIECE];
    for (int read; (read = text.read(piece)) >= 0; length += read) {
      for (int i = 0; i < read; i++) {
        bits |= piece[i];
      }
    }
    return length * (bits > 0xFF ? 4 : 2);
  }

  /** Returns the text of a body of so many bytes, which answers a wrong byte with 400. */
  static Reader ofBody(InputStream bytes, long size, Charset charset) throws IOException {
    Reader text =
        size < PIECE
            ? ofShort(bytes.readNBytes((int) size), charset)
            : new InputStreamReader(bytes, Utf32Decoder.orThatOf(charset));
    return new Reader() {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        try {
          return text.read(into, offset, length);
        } catch (CharacterCodingException e) {
          throw new StatusException(400, "The body " + complaint(charset) + ".", null, e);
        }
      }

      @Override
      public void close() {}
    };
  }

  /** A stream's reader would take a buffer of 8 KB, however short the text is. */
  private static Reader ofShort(byte[] bytes, Charset charset) {
    try {
      return new StringReader(decode(bytes, 0, bytes.length, charset));
    } catch (CharacterCodingException leftToTheFirstRead) {
      return new InputStreamReader(new ByteArrayInputStream(bytes), Utf32Decoder.orThatOf(charset));
    }
  }

  /** Completes a sentence for a client whose text did not decode. */
  static String complaint(Charset charset) {
    return "is not valid " + charset.name();
  }

  /** Containers read a header as ISO-8859-1. Returns it as UTF-8, if its bytes are that. */
  static String headerAsUtf8(String value) {
    if (!StandardCharsets.ISO_8859_1.newEncoder().canEncode(value)) {
      return value;
    }
    byte[] bytes = value.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return decode(bytes, 0, bytes.length, StandardCharsets.UTF_8);
    } catch (CharacterCodingException notUtf8) {
      return value;
    }
  }
}
