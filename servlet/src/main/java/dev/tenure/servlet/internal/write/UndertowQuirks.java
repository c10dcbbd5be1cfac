package dev.tenure.servlet.internal.write;

import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Has Undertow write a result as the other containers do. Elsewhere these calls do nothing. */
final class UndertowQuirks {
  private UndertowQuirks() {}

  /**
   * Jetty and Tomcat break the connection when an exception follows the first bytes of a body.
   * Undertow ends the body in good order, and a client would take half a download for all of it.
   * The one call that it makes before that end is for the trailers, so the failure is raised there.
   */
  static void keepBrokenBodyFromEnding(
      HttpServletRequest request, HttpServletResponse response, BooleanSupplier failed) {
    if (!isUndertows(request.getServletContext())
        || response.isCommitted()
        || response.containsHeader("Content-Length")
        || response.getTrailerFields() != null
        || request.getProtocol().equals("HTTP/1.0")) {
      return;
    }
    response.setTrailerFields(
        () -> {
          if (failed.getAsBoolean()) {
            throw new IllegalStateException("The response's body was broken off.");
          }
          return Map.of();
        });
  }

  /** Undertow has no wrapper for an include, but a flag that makes its response ignore this. */
  static void setCharsetInsideInclude(ServletResponse bare, String charset) {
    if (!isUndertows(bare)) {
      return;
    }
    try {
      Method inside = bare.getClass().getMethod("setInsideInclude", boolean.class);
      inside.invoke(bare, false);
      try {
        bare.setCharacterEncoding(charset);
      } finally {
        inside.invoke(bare, true);
      }
    } catch (ReflectiveOperationException anotherVersion) {
      // Then the including page has to choose the charset itself.
    }
  }

  private static boolean isUndertows(Object object) {
    return object.getClass().getName().startsWith("io.undertow.");
  }
}
