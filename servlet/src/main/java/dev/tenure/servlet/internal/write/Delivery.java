package dev.tenure.servlet.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.Scope;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.read.Wrappers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One result on its way to the response: what a writer is given. */
final class Delivery implements ResultWriter.Destination {
  static final String JSON = "application/json";

  private final Results results;
  private final Output output;
  private final Head head;
  private Type type = Object.class;
  private @Nullable BodyStream body;
  private volatile boolean failed;

  Delivery(Results results, Output output) {
    this.results = results;
    this.output = output;
    this.head = new Head(output);
  }

  void deliver(@Nullable Object result, Type declared) throws Exception {
    HttpServletResponse response = output.response();
    if (result instanceof Optional<?> optional) {
      if (optional.isPresent()) {
        deliver(optional.get(), declared);
      } else {
        notFound();
      }
    } else if (result != null) {
      deliverValue(result, declared);
    } else if (output.whole()
        && !response.isCommitted()
        && response.getStatus() == HttpServletResponse.SC_OK) {
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }
  }

  private void deliverValue(Object value, Type declared) throws Exception {
    if (value instanceof Reply reply) {
      head.add(reply);
      if (reply.body().isPresent()) {
        deliverBody(reply.body().get(), reply.bodyType().orElse(Object.class));
      }
    } else if (isIncluded() || head.allowsBody()) {
      // A guard may have answered with another type.
      type =
          (declared instanceof ParameterizedType generic
                      && ((Class<?>) generic.getRawType()).isInstance(value))
                  || declared instanceof GenericArrayType
              ? declared
              : value.getClass();
      results.writerOf(value, scope()).write(value, this);
    }
    head.apply();
    if (body != null) {
      body.finish();
    }
  }

  /** An {@code Optional} in a reply that reads well as JSON is JSON, unless it is a download. */
  private void deliverBody(Object value, Type declared) throws Exception {
    if (value instanceof Optional<?> optional
        && (head.isDownload()
            || optional
                .filter(it -> !(it instanceof String || it instanceof byte[]))
                .isPresent())) {
      deliver(
          optional,
          declared instanceof ParameterizedType of && of.getRawType() == Optional.class
              ? of.getActualTypeArguments()[0]
              : Object.class);
    } else {
      deliverValue(value, declared);
    }
  }

  /** Answers 404, unless the status is not this result's to give: then it writes nothing. */
  void notFound() throws IOException {
    head.drop();
    if (!isIncluded() && !output.errorPage()) {
      ProblemDetails.write(
          new StatusException(404, "There is nothing at this address."), output.response());
    }
  }

  @Override
  public void write(Object result) throws Exception {
    Opened.adopt(result, scope());
    deliver(result, Object.class);
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public HttpServletRequest request() {
    return output.request();
  }

  @Override
  public HttpServletResponse response() {
    head.apply();
    return output.response();
  }

  @Override
  public void send(String mediaType, String text) throws IOException {
    Charset charset = head.charset(mediaType);
    byte[] bytes = Head.encode(text, charset);
    head.applyForText(Head.withCharset(mediaType), charset);
    send(bytes, charset);
  }

  @Override
  public void send(String mediaType, byte[] bytes) throws IOException {
    if (!mediaType.equals(JSON)) {
      head.applyForBytes(mediaType);
      send(bytes, UTF_8);
    } else if (head.charset(JSON).equals(UTF_8)) {
      head.applyForJson();
      send(bytes, UTF_8);
    } else {
      send(JSON, new String(bytes, UTF_8));
    }
  }

  private void send(byte[] bytes, Charset charset) throws IOException {
    BodyStream out = stream(charset, isIncluded() && BodyStream.isText(bytes, charset));
    if (output.whole() && out.isBinary()) {
      output.response().setContentLength(bytes.length);
    }
    out.write(bytes);
  }

  @Override
  public OutputStream open(String mediaType) throws IOException {
    head.applyForBytes(mediaType);
    if (body == null && output.whole()) {
      UndertowQuirks.keepBrokenBodyFromEnding(request(), output.response(), () -> failed);
    }
    return stream(UTF_8, isIncluded());
  }

  /** Like {@link #open(String)}, for so many bytes. Through a writer their number may change. */
  OutputStream open(String mediaType, long length) throws IOException {
    head.applyForBytes(mediaType);
    BodyStream out = stream(UTF_8, isIncluded());
    if (output.whole() && out.isBinary()) {
      output.response().setContentLengthLong(length);
    }
    return out;
  }

  private BodyStream stream(Charset charset, boolean prefersWriter) throws IOException {
    if (body == null) {
      if (isIncluded()) {
        defaultToUtf8();
      }
      body = BodyStream.of(output, charset, prefersWriter);
    }
    return body;
  }

  /** An include's own response ignores the call. */
  private void defaultToUtf8() {
    HttpServletResponse root = Wrappers.bare(output.response());
    if (root.getContentType() == null) {
      root.setCharacterEncoding("utf-8");
      UndertowQuirks.setCharsetInsideInclude(root, "utf-8");
    }
  }

  Scope scope() {
    return output.scope();
  }

  /** Tells whether this result is all of the answer to what the client asked for. */
  boolean isTheResource() {
    return output.whole() && !output.errorPage();
  }

  boolean mayGoAsync() {
    return !output.dueAtReturn() && request().isAsyncSupported();
  }

  boolean isHead() {
    return output.whole() && request().getMethod().equals("HEAD");
  }

  private boolean isIncluded() {
    return !output.whole() && request().getDispatcherType() == DispatcherType.INCLUDE;
  }

  /** Notes that the writer threw, and returns what the container had thrown at it, if anything. */
  @Nullable IOException fail() {
    failed = output.response().isCommitted();
    return body == null ? null : body.failure();
  }
}
