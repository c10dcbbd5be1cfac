package dev.tenure.servlet.internal.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Paths within a context. */
final class RequestPaths {
  private static final Pattern DOT_SEGMENT = Pattern.compile("(^|[/\\\\])\\.\\.?([/\\\\]|\\z)");
  private static final Pattern AMBIGUOUS = Pattern.compile("(?i)//|%2f|%5c|%00|\\.;");

  private RequestPaths() {}

  /** The container has decoded and normalised these, and they are what its own mappings saw. */
  static String of(HttpServletRequest request, DispatcherType type) {
    String start = request.getServletPath();
    String rest = request.getPathInfo();
    if (type == DispatcherType.INCLUDE
        && request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH)
            instanceof String included) {
      start = included;
      rest = (String) request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO);
    }
    String path = rest == null ? start : start.isEmpty() ? rest : start + rest;
    return path.isEmpty() ? "/" : path;
  }

  /** Spells a decoded path as it is in a URL. */
  static String encode(String path) {
    StringBuilder url = new StringBuilder(path.length());
    for (byte b : path.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "/-._~!$&'()*,=:@".indexOf(b) >= 0)) {
        url.append((char) b);
      } else {
        url.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return url.toString();
  }

  /**
   * Tells whether the variables of a route could lead out of a folder. Undertow lets through the
   * spellings that the others refuse or normalise.
   */
  static boolean areAmbiguous(List<String> values, HttpServletRequest request, Vendor vendor) {
    if (values.isEmpty()) {
      return false;
    }
    for (String value : values) {
      if (value.indexOf('.') >= 0 && DOT_SEGMENT.matcher(value).find()) {
        return true;
      }
    }
    return vendor == Vendor.UNDERTOW && AMBIGUOUS.matcher(request.getRequestURI()).find();
  }

  /** Tells whether a path is in a folder that no client can ask for. */
  static boolean isPrivate(String path) {
    return path.startsWith("/WEB-INF/") || path.startsWith("/META-INF/");
  }

  static boolean isFile(String path, ServletContext context) {
    try {
      URL resource = path.endsWith("/") ? null : context.getResource(path);
      return resource != null && !resource.getPath().endsWith("/");
    } catch (MalformedURLException | IllegalArgumentException noSuchName) {
      return false;
    }
  }
}
