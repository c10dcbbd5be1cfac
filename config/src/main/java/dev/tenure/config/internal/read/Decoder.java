package dev.tenure.config.internal.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Turns bytes into text in the encodings that YAML allows, and refuses to guess any other. */
final class Decoder {
  private Decoder() {}

  static String decode(String file, byte[] bytes) {
    Charset charset = charset(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString();
    if (malformed) {
      throw Place.after(file, text)
          .refuse(
              "encoding",
              "This line is not valid " + charset + ".",
              "Save the file as UTF-8. A legacy code page, such as Windows-1252, is not guessed.");
    }
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (!StreamReader.isPrintable(c)) {
        throw Place.after(file, text.substring(0, i))
            .refuse(
                "encoding",
                "YAML does not allow the character U+%04X.".formatted(c),
                "Delete it, or write it as \\u%04X inside double quotes.".formatted(c));
      }
    }
    // A file that was re-saved or put together from others has more than one byte-order mark.
    return text.replaceAll("(?m)^\uFEFF+", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Follows YAML 1.2, section 5.2: a byte-order mark, or the zero bytes of the first letter. */
  private static Charset charset(byte[] bytes) {
    int two = bytes.length < 2 ? 0x0101 : ByteBuffer.wrap(bytes).getChar();
    if (bytes.length >= 4 && two == 0) {
      return Charset.forName("UTF-32BE");
    } else if (two == 0xFEFF || two >> 8 == 0) {
      return UTF_16BE;
    } else if (two == 0xFFFE || (two & 0xFF) == 0) {
      boolean wide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
      return wide ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return UTF_8;
  }
}
