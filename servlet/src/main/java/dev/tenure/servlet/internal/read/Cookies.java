package dev.tenure.servlet.internal.read;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cookie from the header, as a browser writes it. Containers drop or cut a value with a
 * comma, a space or a quote, and Undertow keeps the last of a name where the first is meant.
 */
final class Cookies {
  private Cookies() {}

  static @Nullable String first(String name, HttpServletRequest request, List<String> lines) {
    String parsed = parsed(name, request);
    if (!Objects.equals(parsed, parsed(name, Wrappers.bare(request)))) {
      return parsed; // A filter has replaced or hidden it.
    }
    String sent = sent(name, lines);
    // A container may allow a semicolon between quotes.
    return sent == null || (parsed != null && sent.startsWith("\""))
        ? parsed
        : StrictText.headerAsUtf8(sent);
  }

  private static @Nullable String parsed(String name, HttpServletRequest request) {
    Cookie[] cookies = request.getCookies();
    for (int i = 0; cookies != null && i < cookies.length; i++) {
      if (cookies[i].getName().equals(name)) {
        return unquote(Objects.requireNonNullElse(cookies[i].getValue(), ""));
      }
    }
    return null;
  }

  private static @Nullable String sent(String name, List<String> lines) {
    for (String line : lines) {
      for (String pair : line.split(";", -1)) {
        int equals = pair.indexOf('=');
        if (equals > 0 && pair.substring(0, equals).strip().equals(name)) {
          return unquote(pair.substring(equals + 1).strip());
        }
      }
    }
    return null;
  }

  private static String unquote(String value) {
    boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
    return quoted ? value.substring(1, value.length() - 1) : value;
  }
}
