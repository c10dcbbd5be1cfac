package dev.tenure.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps text that goes into a header from changing the response's meaning. Such text often comes
 * from the client, so a bad value is a 400, while a bad name is the program's mistake.
 */
final class HeaderText {
  private static final String NAME_MARKS = "!#$%&'*+-.^_`|~";
  private static final String URL_MARKS = "-._~:/?#@!$&'()*+,;=";
  private static final String FILE_NAME_MARKS = "!#$&+-.^_`|~";
  private static final Pattern DISPOSITION =
      Pattern.compile(
          "(?i) *(attachment|inline) *; *filename=(?:\"([^\"\\p{Cc}]*)\"|([^\";\\p{Cc}]*));? *");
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

  /** Returns a {@code Content-Disposition}, with an ASCII name for clients that read no other. */
  static String disposition(String kind, String fileName) {
    // The marks that turn text around can disguise an extension.
    String name = fileName.replaceAll("[\\p{Cc}\\p{Cs}/\\\\\\u202A-\\u202E\\u2066-\\u2069]", "_");
    String ascii =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]|[\"%]", "_");
    StringBuilder header =
        new StringBuilder(kind).append("; filename=\"").append(ascii).append('"');
    if (!ascii.equals(name)) {
      header.append("; filename*=UTF-8''");
      for (byte b : name.getBytes(UTF_8)) {
        char c = (char) (b & 0xFF);
        if (isAlphanumeric(c) || FILE_NAME_MARKS.indexOf(c) >= 0) {
          header.append(c);
        } else {
          header.append('%').append(HEX.toHexDigits(b));
        }
      }
    }
    return header.toString();
  }

  /** Rewrites a {@code Content-Disposition} whose file name a header cannot hold as it is. */
  static String withEncodedFileName(String value) {
    Matcher parts = DISPOSITION.matcher(value);
    if (value.chars().allMatch(c -> c <= 0xFF) || !parts.matches()) {
      return value;
    }
    return disposition(parts.group(1), parts.group(parts.group(2) == null ? 3 : 2));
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
