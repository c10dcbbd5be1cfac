package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The charset of a form, as far as it is known before the form is read.
 *
 * @param declared whether the {@code Content-Type} names it
 */
record FormCharset(Charset charset, boolean declared) {
  /** The hidden field that a browser fills with the name of the charset that it used. */
  static final String FIELD = "_charset_";

  static final int MAX_NAME = 100;

  /** Takes the declared charset, or the one that a filter or the context has set, or UTF-8. */
  static FormCharset of(HttpServletRequest request, HeaderValue type) {
    if (type.parameters().containsKey("charset")) {
      return new FormCharset(type.charset(UTF_8), true);
    }
    String name = request.getCharacterEncoding();
    return new FormCharset(name == null ? UTF_8 : HeaderValue.charsetNamed(name), false);
  }

  /** Returns the charset of a form whose {@link #FIELD} has this value. */
  Charset given(@Nullable String field) {
    return declared || field == null || field.isBlank()
        ? charset
        : HeaderValue.charsetNamed(field.strip());
  }
}
