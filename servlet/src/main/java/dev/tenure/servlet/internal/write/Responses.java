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

  private static final List<String> CACHE_CONTROLS =
      List.of("Cache-Control", "CDN-Cache-Control", "Surrogate-Control");

  private Responses() {}

  /** Drops the body and its headers, and keeps the others, such as cookies and those of filters. */
  static void clear(HttpServletResponse response, int status) {
    Map<String, List<String>> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : response.getHeaderNames()) {
      if (suitsAnError(name.toLowerCase(Locale.ROOT), status, response)) {
        kept.put(name, List.copyOf(response.getHeaders(name)));
      }
    }
    // Only reset() lets the stream be used after the writer, or the writer after the stream.
    response.reset();
    // Undertow keeps the charset through a reset.
    response.setCharacterEncoding((String) null);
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
    forbidCaching(response);
  }

  private static boolean suitsAnError(String name, int status, HttpServletResponse response) {
    // A refusal of a range tells the whole length, as in "bytes */1234".
    return !ABOUT_THE_BODY.contains(name)
        || (status == HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE
            && name.equals("content-range")
            && response.getHeader(name).contains("*/"));
  }

  /** Takes back any leave to cache, which was given for the answer that did not come. */
  static void forbidCaching(HttpServletResponse response) {
    for (String name : CACHE_CONTROLS) {
      if (response.containsHeader(name) && !response.getHeader(name).contains("no-store")) {
        response.setHeader(name, "no-store");
      }
    }
    if (response.containsHeader("Expires") && !response.containsHeader("Cache-Control")) {
      response.setHeader("Cache-Control", "no-store");
    }
  }
}
