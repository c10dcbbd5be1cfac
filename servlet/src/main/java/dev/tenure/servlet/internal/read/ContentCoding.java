package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Refuses a compressed body, unless a filter's wrapper has decoded it. */
final class ContentCoding {
  private ContentCoding() {}

  /** Returns the coding that a wrapper may have undone, or null if there is none. */
  static @Nullable String of(HttpServletRequest request) {
    String coding = request.getHeader("Content-Encoding");
    if (coding == null || coding.isBlank() || coding.equalsIgnoreCase("identity")) {
      return null;
    }
    if (!(request instanceof ServletRequestWrapper)) {
      throw refusal();
    }
    return coding.toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a body, if it is neither the container's own stream nor starts like the coding.
   *
   * @param given what the outermost wrapper returned, which {@code body} reads
   */
  static InputStream requireDecoded(
      String coding, InputStream given, InputStream body, HttpServletRequest request)
      throws IOException {
    if (isTheContainers(given, request)) {
      throw refusal();
    }
    PushbackInputStream peeking = new PushbackInputStream(body, 4);
    byte[] head = peeking.readNBytes(4);
    peeking.unread(head);
    String last = coding.substring(coding.lastIndexOf(',') + 1).strip();
    if (signatures(last).stream().anyMatch(HexFormat.of().formatHex(head)::startsWith)) {
      throw refusal();
    }
    return peeking;
  }

  private static boolean isTheContainers(InputStream given, HttpServletRequest request)
      throws IOException {
    try {
      return given.equals(Wrappers.bare(request).getInputStream());
    } catch (IllegalStateException readerInUse) {
      return false;
    }
  }

  private static List<String> signatures(String coding) {
    return switch (coding) {
      case "gzip", "x-gzip" -> List.of("1f8b");
      case "deflate" -> List.of("7801", "785e", "789c", "78da");
      case "zstd" -> List.of("28b52ffd");
      default -> List.of();
    };
  }

  private static StatusException refusal() {
    return new StatusException(415, "The body must be sent with no Content-Encoding.");
  }
}
