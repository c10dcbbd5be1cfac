package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.StatusException;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request's body, read once and kept, so that the target of a forward can read it too. */
public final class RequestBody {
  private static final int BLOCK = 64 * 1024;

  private final Limits limits;
  private byte @Nullable [] bytes;
  private @Nullable Fields form;

  /** Describes a body that has not been read. */
  public RequestBody(Limits limits) {
    this.limits = limits;
  }

  InputStream stream(HttpServletRequest request) throws IOException {
    if (bytes != null) {
      return new ByteArrayInputStream(bytes);
    }
    if (request.getContentLengthLong() > limits.maxBodyBytes()) {
      throw limits.bodyTooLarge();
    }
    String coding = request.getHeader("Content-Encoding");
    // A filter's wrapper may be what inflates the body.
    if (coding != null
        && !coding.equalsIgnoreCase("identity")
        && !(request instanceof ServletRequestWrapper)) {
      throw new StatusException(415, "The body must be sent with no Content-Encoding.");
    }
    return new LimitedStream(request.getInputStream(), limits);
  }

  byte[] bytes(HttpServletRequest request) throws IOException {
    if (bytes == null) {
      byte[] read = readAll(request);
      if (read.length == 0 && request.getContentLengthLong() > 0) {
        throw consumed();
      }
      bytes = read;
    }
    return bytes;
  }

  /** Reads in blocks, so that memory follows what has arrived and a refusal copies nothing. */
  private byte[] readAll(HttpServletRequest request) throws IOException {
    InputStream in = stream(request);
    long declared = request.getContentLengthLong();
    int size = declared >= 0 && declared < BLOCK ? (int) declared + 1 : BLOCK;
    List<byte[]> blocks = new ArrayList<>();
    long total = 0;
    for (boolean more = true; more; size = BLOCK) {
      byte[] block = new byte[size];
      int read = in.readNBytes(block, 0, size);
      blocks.add(block);
      total += read;
      more = read == size;
    }
    ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(total));
    for (byte[] block : blocks) {
      all.put(block, 0, Math.min(block.length, all.remaining()));
    }
    return all.array();
  }

  Fields form(Input input) throws IOException, ServletException {
    if (form == null) {
      form = readForm(input);
    }
    return form;
  }

  private Fields readForm(Input input) throws IOException, ServletException {
    HttpServletRequest request = input.request();
    HeaderValue type = type(request);
    boolean multipart = type.word().equals("multipart/form-data");
    if (!multipart && !type.word().equals("application/x-www-form-urlencoded")) {
      if (request.getContentLengthLong() <= 0 && bytes(request).length == 0) {
        return Fields.NONE;
      }
      throw new StatusException(
          415,
          "The body must be a form: application/x-www-form-urlencoded or multipart/form-data.");
    }
    Charset charset = charset(request, type);
    byte[] body = readAll(request);
    if (body.length == 0) {
      return consumedForm(request, multipart);
    }
    Fields fields =
        multipart
            ? new Multipart(body, charset, tempDirectory(request))
                .parse(type.parameters().get("boundary"), limits)
            : UrlEncoding.form(body, charset, limits);
    input.replaceRequest(FormRequest.expose(request, fields));
    return fields;
  }

  private Fields consumedForm(HttpServletRequest request, boolean multipart)
      throws IOException, ServletException {
    long declared = request.getContentLengthLong();
    if (declared == 0) {
      return Fields.NONE;
    }
    Fields fields = ConsumedForm.read(request, multipart && declared > 0, limits);
    if (declared > 0 && !multipart && fields.texts().isEmpty()) {
      throw consumed();
    }
    return fields;
  }

  static HeaderValue type(HttpServletRequest request) {
    try {
      return HeaderValue.parse(request.getContentType());
    } catch (IllegalArgumentException e) {
      // Jetty looks the charset up as it reads the header.
      throw HeaderValue.unsupportedCharset(e);
    }
  }

  /** Returns the declared charset, or the one that a filter or the context has set, or UTF-8. */
  private static Charset charset(HttpServletRequest request, HeaderValue type) {
    if (type.parameters().containsKey("charset")) {
      return type.charset(UTF_8);
    }
    String name = request.getCharacterEncoding();
    return name == null ? UTF_8 : HeaderValue.charsetNamed(name);
  }

  private static Path tempDirectory(HttpServletRequest request) {
    return request.getServletContext().getAttribute(ServletContext.TEMPDIR)
            instanceof File directory
        ? directory.toPath()
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static IllegalStateException consumed() {
    return new IllegalStateException(
        "The request's body was read before its route could bind it. A filter that reads the body"
            + " must pass on a wrapper that gives it again.");
  }
}
