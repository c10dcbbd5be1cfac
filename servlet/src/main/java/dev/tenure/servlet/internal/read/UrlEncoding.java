package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.StatusException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads queries and URL-encoded forms. The containers' own readers differ in charset, limits and
 * verbs, and some drop what they cannot read.
 */
final class UrlEncoding {
  private static final String BAD_ESCAPE = "has a % that is not followed by two hexadecimal digits";
  private static final byte[] CHARSET_FIELD = (FormCharset.FIELD + "=").getBytes(UTF_8);

  /** Escapes are replaced in place, so that a long value needs no copy. */
  private final byte[] bytes;

  private final Charset charset;
  private final Fields fields;

  private UrlEncoding(byte[] bytes, Charset charset, Source source) {
    this.bytes = bytes;
    this.charset = charset;
    this.fields = new Fields(source);
  }

  static Fields query(@Nullable String query) {
    return query == null
        ? new Fields(Source.QUERY)
        : new UrlEncoding(query.getBytes(UTF_8), UTF_8, Source.QUERY).parse(0);
  }

  static Fields form(Spool body, FormCharset charset, Input input) throws IOException {
    input.reserve(cost(body, input.body().limits()));
    byte[] bytes = body.copy(0, body.size());
    Encoding marked = Encoding.of(bytes, UTF_8);
    if (marked.start() == 0) {
      return new UrlEncoding(bytes, charset.given(charsetField(bytes)), Source.FORM).parse(0);
    }
    if (marked.charset().equals(UTF_8)) {
      return new UrlEncoding(bytes, UTF_8, Source.FORM).parse(marked.start());
    }
    try {
      bytes =
          StrictText.decode(bytes, marked.start(), bytes.length, marked.charset()).getBytes(UTF_8);
    } catch (CharacterCodingException e) {
      throw new StatusException(
          400, "The form " + StrictText.complaint(marked.charset()) + ".", null, e);
    }
    return new UrlEncoding(bytes, UTF_8, Source.FORM).parse(0);
  }

  /** Counts the fields, and returns the heap that the form's bytes and texts will take. */
  private static long cost(Spool body, Limits limits) throws IOException {
    InputStream in = body.open(0, body.size());
    byte[] block = new byte[(int) Math.min(body.size(), Spool.BLOCK)];
    long count = 0;
    boolean ascii = true;
    byte previous = '&';
    for (int read; (read = in.read(block)) > 0; ) {
      for (int i = 0; i < read; previous = block[i++]) {
        count += previous == '&' && block[i] != '&' ? 1 : 0;
        ascii &= block[i] > 0 && (previous != '%' || block[i] < '8');
      }
    }
    if (count > limits.maxFormFields()) {
      throw limits.tooManyFields();
    }
    return body.size() * (ascii ? 2 : 5) + count * Fields.OVERHEAD;
  }

  private static @Nullable String charsetField(byte[] bytes) {
    for (int start = 0, end; start < bytes.length; start = end + 1) {
      end = indexOf(bytes, '&', start, bytes.length);
      int value = start + CHARSET_FIELD.length;
      if (value < end
          && Arrays.equals(bytes, start, value, CHARSET_FIELD, 0, CHARSET_FIELD.length)) {
        return new String(bytes, value, Math.min(end - value, FormCharset.MAX_NAME), ISO_8859_1);
      }
    }
    return null;
  }

  private Fields parse(int from) {
    for (int start = from, end; start < bytes.length; start = end + 1) {
      end = indexOf(bytes, '&', start, bytes.length);
      if (end > start) {
        add(start, indexOf(bytes, '=', start, end), end);
      }
    }
    return fields;
  }

  private void add(int start, int equals, int end) {
    boolean wellFormed = isWellFormed(bytes, start, end);
    int nameEnd = unescape(bytes, start, equals, true);
    String name = null;
    try {
      name = decode(start, nameEnd);
      if (!wellFormed) {
        fields.addFlawed(name, BAD_ESCAPE);
      } else if (equals == end) {
        fields.addFlag(name);
      } else {
        fields.add(name, decode(equals + 1, unescape(bytes, equals + 1, end, true)));
      }
    } catch (CharacterCodingException e) {
      // A name that does not decode is most likely Latin-1, and a route that reads it must be told.
      fields.addFlawed(
          name == null ? new String(bytes, start, nameEnd - start, ISO_8859_1) : name,
          StrictText.complaint(charset));
    }
  }

  private String decode(int start, int end) throws CharacterCodingException {
    int plain = start;
    // Some charsets shift with control characters.
    while (plain < end && (bytes[plain] >= ' ' || (bytes[plain] > 0 && charset.equals(UTF_8)))) {
      plain++;
    }
    return plain == end
        ? new String(bytes, start, end - start, ISO_8859_1)
        : StrictText.decode(bytes, start, end, charset);
  }

  private static int indexOf(byte[] bytes, char c, int start, int end) {
    int at = start;
    while (at < end && bytes[at] != c) {
      at++;
    }
    return at;
  }

  private static boolean isWellFormed(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (bytes[at] == '%' && !isEscape(bytes, at, end)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isEscape(byte[] bytes, int at, int end) {
    return bytes[at] == '%'
        && at + 2 < end
        && HexFormat.isHexDigit(bytes[at + 1])
        && HexFormat.isHexDigit(bytes[at + 2]);
  }

  /** Replaces the escapes of a range in place, and returns its new end. */
  static int unescape(byte[] bytes, int start, int end, boolean plusIsSpace) {
    int to = start;
    for (int at = start; at < end; at++) {
      if (isEscape(bytes, at, end)) {
        int high = HexFormat.fromHexDigit(bytes[++at]);
        bytes[to++] = (byte) (high * 16 + HexFormat.fromHexDigit(bytes[++at]));
      } else {
        bytes[to++] = plusIsSpace && bytes[at] == '+' ? (byte) ' ' : bytes[at];
      }
    }
    return to;
  }
}
