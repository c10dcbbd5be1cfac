package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.StatusException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads queries and URL-encoded forms. The containers' own readers differ in charset, limits and
 * verbs, and some drop what they cannot read.
 */
final class UrlEncoding {
  private UrlEncoding() {}

  static Fields query(@Nullable String query) {
    return query == null
        ? Fields.NONE
        : parse(query.getBytes(UTF_8), 0, UTF_8, "query parameter", null);
  }

  static Fields form(byte[] body, Charset charset, Limits limits) {
    EncodedText marked = EncodedText.of(body, charset);
    int start = marked.bytes().position();
    if (start == 0 || marked.charset().equals(UTF_8)) {
      return parse(body, start, marked.charset(), "form field", limits);
    }
    try {
      return parse(marked.decode().getBytes(UTF_8), 0, UTF_8, "form field", limits);
    } catch (CharacterCodingException e) {
      throw new StatusException(400, marked.complaint("The form"), null, e);
    }
  }

  private static Fields parse(
      byte[] bytes, int from, Charset charset, String kind, @Nullable Limits limits) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    int count = 0;
    for (int start = from, end; start < bytes.length; start = end + 1) {
      end = indexOf(bytes, '&', start, bytes.length);
      if (end == start) {
        continue;
      }
      if (limits != null && ++count > limits.maxFormFields()) {
        throw limits.tooManyFields();
      }
      int equals = indexOf(bytes, '=', start, end);
      String name = decode(bytes, start, equals, charset, kind, null);
      String value = equals == end ? "" : decode(bytes, equals + 1, end, charset, kind, name);
      fields.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
    }
    return new Fields(fields, List.of());
  }

  private static int indexOf(byte[] bytes, char c, int start, int end) {
    int at = start;
    while (at < end && bytes[at] != c) {
      at++;
    }
    return at;
  }

  private static String decode(
      byte[] bytes, int start, int end, Charset charset, String kind, @Nullable String name) {
    int plain = start;
    while (plain < end && bytes[plain] >= ' ' && bytes[plain] != '%' && bytes[plain] != '+') {
      plain++;
    }
    if (plain == end) {
      return new String(bytes, start, end - start, ISO_8859_1);
    }
    ByteBuffer raw = ByteBuffer.allocate(end - start);
    for (int at = start; at < end; at++) {
      if (bytes[at] != '%') {
        raw.put(bytes[at] == '+' ? (byte) ' ' : bytes[at]);
      } else if (at + 2 < end
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        raw.put(
            (byte)
                (HexFormat.fromHexDigit(bytes[at + 1]) * 16
                    + HexFormat.fromHexDigit(bytes[at + 2])));
        at += 2;
      } else {
        throw refuse(
            name, subject(kind, name) + " has a % that is not followed by two hexadecimal digits.");
      }
    }
    EncodedText text = new EncodedText(raw.flip(), charset);
    try {
      return text.decode();
    } catch (CharacterCodingException e) {
      throw refuse(name, text.complaint(subject(kind, name)));
    }
  }

  private static String subject(String kind, @Nullable String name) {
    return name == null ? "The name of a " + kind : "The " + kind + " '" + Fields.shown(name) + "'";
  }

  private static StatusException refuse(@Nullable String name, String detail) {
    return new StatusException(400, detail, name == null ? null : Fields.shown(name), null);
  }
}
