package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A request's body, read once and kept, so that the target of a forward can read it too. */
public final class RequestBody {
  private static final long MAX_ARRAY = Integer.MAX_VALUE - 8;

  private final Limits limits;
  private boolean begun;
  private @Nullable Spool spool;
  private byte @Nullable [] bytes;
  private @Nullable RequestForm form;

  /** Describes a body that has not been read. */
  public RequestBody(Limits limits) {
    this.limits = limits;
  }

  Limits limits() {
    return limits;
  }

  RequestForm form() {
    if (form == null) {
      form = new RequestForm();
    }
    return form;
  }

  /** Lets go of the values, once the request has ended. */
  void forget() {
    bytes = null;
    if (form != null) {
      form.forget();
    }
  }

  InputStream stream(Input input) throws IOException {
    if (spool != null) {
      return spool.open(0, spool.size());
    }
    HttpServletRequest request = input.request();
    if (request.getContentLengthLong() > limits.maxBodyBytes()) {
      throw limits.bodyTooLarge();
    }
    String coding = ContentCoding.of(request);
    begun = true;
    InputStream sent = request.getInputStream();
    InputStream limited = new LimitedStream(sent, input);
    return coding == null ? limited : ContentCoding.requireDecoded(coding, sent, limited, request);
  }

  /** Notes that the request is being refused, perhaps with much of its body still to come. */
  void refused(Input input) {
    if (spool == null) {
      UnreadBody.discard(input, begun);
    }
  }

  /** Returns the whole body, which is empty if someone else has read it. */
  Spool received(Input input, long threshold) throws IOException {
    if (spool == null) {
      spool = Spool.fill(stream(input), threshold, input);
    }
    return spool;
  }

  Spool whole(Input input) throws IOException {
    Spool whole = received(input, Long.MAX_VALUE);
    if (whole.size() == 0 && input.request().getContentLengthLong() > 0) {
      throw consumed();
    }
    return fitsAnArray(whole);
  }

  static Spool fitsAnArray(Spool body) {
    if (body.size() > MAX_ARRAY) {
      throw new StatusException(413, "The body is larger than " + MAX_ARRAY + " bytes.");
    }
    return body;
  }

  byte[] bytes(Input input) throws IOException {
    if (bytes == null) {
      Spool whole = whole(input);
      input.reserve(whole.size());
      bytes = whole.copy(0, whole.size());
    }
    return bytes;
  }

  Reader text(Input input) throws IOException {
    Spool whole = whole(input);
    if (whole.size() == 0) {
      return Reader.nullReader();
    }
    // Not getCharacterEncoding(), for which Jetty makes up ISO-8859-1 if the type is text/plain.
    HeaderValue type = type(input.request());
    Charset declared = type.charset(UTF_8);
    byte[] head = whole.copy(0, Math.min(4, whole.size()));
    Encoding encoding =
        type.isJson() ? Encoding.ofJson(head, declared) : Encoding.of(head, declared);
    InputStream text = whole.open(encoding.start(), whole.size());
    return StrictText.ofBody(text, whole.size() - encoding.start(), encoding.charset());
  }

  static HeaderValue type(HttpServletRequest request) {
    try {
      return HeaderValue.parse(request.getContentType());
    } catch (IllegalArgumentException e) {
      // Jetty looks the charset up as it reads the header.
      throw HeaderValue.unsupportedCharset(e);
    }
  }

  static Path tempDirectory(HttpServletRequest request) {
    return request.getServletContext().getAttribute(ServletContext.TEMPDIR)
            instanceof File directory
        ? directory.toPath()
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  static IllegalStateException consumed() {
    return new IllegalStateException(
        "The request's body was read before its route could bind it. A filter that reads the body"
            + " must pass on a wrapper that gives it again.");
  }
}
