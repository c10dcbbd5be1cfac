package dev.tenure.servlet.internal.write;

import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Readies a response for an answer other than the one that was being written. */
final class Responses {
  private static final Set<String> ABOUT_THE_BODY =
      Set.of(
          "content-type",
          "content-length",
          "content-encoding",
          "content-language",
          "content-range",
          "content-disposition",
          "content-location",
          "etag",
          "last-modified",
          "location",
          "transfer-encoding");

  private Responses() {}

  /** Drops the body and its headers, and keeps the others, such as cookies and those of filters. */
  static void clear(HttpServletResponse response, int status) {
    Map<String, List<String>> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : response.getHeaderNames()) {
      if (!ABOUT_THE_BODY.contains(name.toLowerCase(Locale.ROOT))) {
        kept.put(name, List.copyOf(response.getHeaders(name)));
      }
    }
    // Only reset() lets the stream be used after the writer, or the writer after the stream.
    response.reset();
    kept.forEach(
        (name, values) -> {
          for (int i = 0; i < values.size(); i++) {
            if (i == 0) {
              response.setHeader(name, values.get(i));
            } else {
              response.addHeader(name, values.get(i));
            }
          }
        });
    response.setStatus(status);
  }
}
