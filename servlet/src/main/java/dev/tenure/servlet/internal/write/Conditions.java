package dev.tenure.servlet.internal.write;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request's conditions, held against the response's validators (RFC 9110, section 13).
 *
 * @param modified the time in {@code Last-Modified}, or null if the handler has set that itself
 */
record Conditions(
    HttpServletRequest request, HttpServletResponse response, @Nullable Long modified) {
  /** Tells whether this is the version that the client insists on, if it does. */
  boolean areMet() {
    List<String> tags = tags("If-Match");
    return tags.isEmpty()
        ? isUnmodifiedSince("If-Unmodified-Since", /* unknown= */ true)
        : tags.contains("*") || tags.stream().anyMatch(this::isOwnTag);
  }

  /** Tells whether the client has this version already. */
  boolean isFresh() {
    List<String> tags = tags("If-None-Match");
    String own = response.getHeader("ETag");
    return tags.isEmpty()
        ? isUnmodifiedSince("If-Modified-Since", /* unknown= */ false)
        : tags.contains("*")
            || (own != null && tags.stream().map(Conditions::opaque).anyMatch(opaque(own)::equals));
  }

  boolean allowRange() {
    String validator = request.getHeader("If-Range");
    return validator == null
        || validator.equals(response.getHeader("Last-Modified"))
        || isOwnTag(validator);
  }

  private boolean isOwnTag(String tag) {
    return !tag.startsWith("W/") && tag.equals(response.getHeader("ETag"));
  }

  private boolean isUnmodifiedSince(String header, boolean unknown) {
    String since = request.getHeader(header);
    if (since == null) {
      return unknown;
    }
    try {
      long given = request.getDateHeader(header);
      return since.equals(response.getHeader("Last-Modified"))
          || (given < 0 ? unknown : modified != null && given >= modified);
    } catch (IllegalArgumentException notADate) {
      return unknown;
    }
  }

  private List<String> tags(String header) {
    String tags = request.getHeader(header);
    return tags == null ? List.of() : Stream.of(tags.split(",", -1)).map(String::strip).toList();
  }

  private static String opaque(String tag) {
    return tag.replaceFirst("^W/", "");
  }
}
