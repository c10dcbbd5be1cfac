package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.StatusException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A header such as {@code Content-Type}: a word and its parameters, the names in lower case. */
public record HeaderValue(String word, Map<String, String> parameters) {
  /** Reads any text, and leaves out what makes no sense. */
  public static HeaderValue parse(@Nullable String header) {
    String text = header == null ? "" : header;
    int at = indexOrEnd(text, ';', 0);
    String word = text.substring(0, at).strip().toLowerCase(Locale.ROOT);
    Map<String, String> parameters = new HashMap<>();
    while (at < text.length()) {
      int start = at + 1;
      at = start;
      while (at < text.length() && text.charAt(at) != '=' && text.charAt(at) != ';') {
        at++;
      }
      if (at < text.length() && text.charAt(at) == '=') {
        String name = text.substring(start, at).strip().toLowerCase(Locale.ROOT);
        StringBuilder value = new StringBuilder();
        at = readValue(text, at + 1, value);
        parameters.putIfAbsent(name, value.toString());
      }
    }
    return new HeaderValue(word, parameters);
  }

  /** Reads a plain or quoted value, and returns the position of the semicolon after it. */
  private static int readValue(String text, int start, StringBuilder value) {
    int end = indexOrEnd(text, ';', start);
    String plain = text.substring(start, end).strip();
    if (!plain.startsWith("\"")) {
      value.append(plain);
      return end;
    }
    int at = text.indexOf('"', start) + 1;
    for (; at < text.length() && text.charAt(at) != '"'; at++) {
      // Browsers leave a backslash unescaped, so it escapes only these two, and not the last quote.
      if ((text.startsWith("\\\"", at) && text.indexOf('"', at + 2) >= 0)
          || text.startsWith("\\\\", at)) {
        at++;
      }
      value.append(text.charAt(at));
    }
    return indexOrEnd(text, ';', at);
  }

  private static int indexOrEnd(String text, char c, int from) {
    int index = text.indexOf(c, from);
    return index < 0 ? text.length() : index;
  }

  /** Returns a part's name or file name, with the escapes of RFC 8187 or of browsers undone. */
  @Nullable String formName(String parameter) {
    String plain = parameters.get(parameter);
    String extended = parameters.get(parameter + "*");
    if (extended != null) {
      String decoded = decodeExtended(extended);
      if (decoded != null) {
        return decoded;
      }
      if (plain == null) {
        throw Boundaries.malformed("a part's " + parameter + "* does not decode");
      }
    }
    // Browsers escape just these three, and not the percent sign itself.
    return plain == null
        ? null
        : plain.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
  }

  private static @Nullable String decodeExtended(String value) {
    String[] charsetLanguageText = value.split("'", 3);
    if (charsetLanguageText.length < 3) {
      return null;
    }
    byte[] bytes = charsetLanguageText[2].getBytes(UTF_8);
    try {
      Charset charset = Charset.forName(charsetLanguageText[0]);
      return StrictText.decode(
          bytes, 0, UrlEncoding.unescape(bytes, 0, bytes.length, false), charset);
    } catch (CharacterCodingException | IllegalArgumentException e) {
      return null;
    }
  }

  boolean isJson() {
    return word.equals("application/json") || word.equals("text/json") || word.endsWith("+json");
  }

  /** Returns the declared charset, or else the one given. */
  Charset charset(Charset otherwise) {
    String name = parameters.get("charset");
    return name == null ? otherwise : charsetNamed(name);
  }

  static Charset charsetNamed(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw unsupportedCharset(e);
    }
  }

  static StatusException unsupportedCharset(Throwable cause) {
    return new StatusException(
        415, "The declared charset is not supported. Send UTF-8.", null, cause);
  }
}
