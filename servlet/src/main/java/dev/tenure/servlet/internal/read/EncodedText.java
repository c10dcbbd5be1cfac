package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Bytes whose encoding is known, decoded strictly: a wrong byte is an error, never a '?'. */
record EncodedText(ByteBuffer bytes, Charset charset) {
  /** Takes the encoding from a byte-order mark, which it skips, or else as declared. */
  static EncodedText of(byte[] bytes, Charset declared) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return skipping(bytes, 3, UTF_8);
    } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return skipping(bytes, 4, Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return skipping(bytes, 4, Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xFF, 0xFE)) {
      return skipping(bytes, 2, UTF_16LE);
    } else if (startsWith(bytes, 0xFE, 0xFF)) {
      return skipping(bytes, 2, UTF_16BE);
    }
    return skipping(bytes, 0, declared);
  }

  /** JSON starts with an ASCII character, so zero bytes there show UTF-16 or UTF-32 unmarked. */
  static EncodedText ofJson(byte[] bytes, Charset declared) {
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

  private static EncodedText skipping(byte[] bytes, int mark, Charset charset) {
    return new EncodedText(ByteBuffer.wrap(bytes, mark, bytes.length - mark), charset);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    boolean matches = bytes.length >= prefix.length;
    for (int i = 0; matches && i < prefix.length; i++) {
      matches = (bytes[i] & 0xFF) == prefix[i];
    }
    return matches;
  }

  String decode() throws CharacterCodingException {
    if (bytes.remaining() < 8192) {
      return charset.newDecoder().decode(bytes.duplicate()).toString();
    }
    // Decoding at once would take two bytes for each character on top of the result.
    StringWriter text = new StringWriter(bytes.remaining());
    try (Reader reader = reader()) {
      reader.transferTo(text);
    } catch (CharacterCodingException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  @SuppressWarnings("ByteBufferBackingArray") // Always a wrapped array, with no offset.
  Reader reader() {
    return new InputStreamReader(
        new ByteArrayInputStream(bytes.array(), bytes.position(), bytes.remaining()),
        charset.newDecoder());
  }

  /** Returns the sentence for a client whose text did not decode. */
  String complaint(String subject) {
    return subject + " is not valid " + charset.name() + ".";
  }
}
