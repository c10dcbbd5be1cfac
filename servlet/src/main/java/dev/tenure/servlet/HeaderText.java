package dev.tenure.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/**
 * Keeps text that goes into a header from changing the response's meaning. Such text often comes
 * from the client, so a bad value is a 400, while a bad name is the program's mistake.
 */
final class HeaderText {
  private static final String NAME_MARKS = "!#$%&'*+-.^_`|~";
  private static final String URL_MARKS = "-._~:/?#@!$&'()*+,;=";
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private HeaderText() {}

  static String name(String name) {
    boolean valid = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      valid &= isAlphanumeric(name.charAt(i)) || NAME_MARKS.indexOf(name.charAt(i)) >= 0;
    }
    if (!valid) {
      throw new IllegalArgumentException("\"" + encode(name) + "\" is not a header name.");
    }
    return name;
  }

  static String value(String name, String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c > 0xFF || (Character.isISOControl(c) && c != '\t')) {
        throw new StatusException(
            400, "The " + name + " header can hold only printable ISO-8859-1 characters.");
      }
    }
    return value;
  }

  /** Returns a path on this host, with whatever a URL cannot hold percent-encoded. */
  static String localPath(String path) {
    if (!path.startsWith("/") || path.startsWith("//") || path.startsWith("/\\")) {
      throw new StatusException(400, "The location must be a path that starts with one slash.");
    }
    return encode(path);
  }

  private static String encode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    StringBuilder url = new StringBuilder(bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      char c = (char) (bytes[i] & 0xFF);
      boolean escape =
          c == '%'
              && i + 2 < bytes.length
              && HexFormat.isHexDigit(bytes[i + 1])
              && HexFormat.isHexDigit(bytes[i + 2]);
      if (escape || isAlphanumeric(c) || URL_MARKS.indexOf(c) >= 0) {
        url.append(c);
      } else {
        url.append('%').append(HEX.toHexDigits(bytes[i]));
      }
    }
    return url.toString();
  }

  private static boolean isAlphanumeric(char c) {
    return c < 0x80 && Character.isLetterOrDigit(c);
  }
}
