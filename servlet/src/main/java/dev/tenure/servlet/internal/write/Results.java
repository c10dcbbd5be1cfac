package dev.tenure.servlet.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.json.Json;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes what a handler returned. */
public final class Results {
  private static final String TEXT = "text/plain;charset=utf-8";
  private static final String BYTES = "application/octet-stream";
  private static final String JSON = "application/json";

  private final @Nullable Json json;

  /** Takes Jackson, if it is there. */
  public Results(@Nullable Json json) {
    this.json = json;
  }

  /**
   * Writes a result that is not a stage.
   *
   * @param whole false if an include has written, or will write, another part of the response
   */
  public void write(
      @Nullable Object result,
      HttpServletRequest request,
      HttpServletResponse response,
      boolean whole)
      throws IOException {
    if (result instanceof Optional<?> optional) {
      if (optional.isPresent()) {
        write(optional.get(), request, response, whole);
      } else {
        ProblemDetails.write(
            new StatusException(404, "There is nothing at this address."), response);
      }
    } else if (result instanceof Reply reply) {
      writeReply(reply, request, response, whole);
    } else if (result != null) {
      byte[] bytes = encode(result);
      setDefaultType(result, response);
      send(bytes, request, response, whole);
    } else if (whole
        && !response.isCommitted()
        && response.getStatus() == HttpServletResponse.SC_OK) {
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }
  }

  private void writeReply(
      Reply reply, HttpServletRequest request, HttpServletResponse response, boolean whole)
      throws IOException {
    Object body = reply.body().orElse(null);
    // First, so that a value that cannot be written leaves the response untouched.
    byte[] bytes = body == null ? null : encode(body);
    response.setStatus(reply.status());
    if (body != null) {
      setDefaultType(body, response);
    }
    List<Map.Entry<String, String>> headers = reply.headers();
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.get(i).getKey();
      String value = headers.get(i).getValue();
      if (name.equalsIgnoreCase("Content-Type")) {
        setType(body instanceof String ? withCharset(value) : value, response);
      } else if (addsToEarlier(headers, i)) {
        response.addHeader(name, value);
      } else {
        response.setHeader(name, value);
      }
    }
    if (reply.location().isPresent()) {
      // The request's own context path is as the client spelled it, and may start with two slashes.
      response.setHeader(
          "Location", request.getServletContext().getContextPath() + reply.location().get());
    }
    if (bytes != null) {
      send(bytes, request, response, whole);
    }
  }

  private static String withCharset(String type) {
    return type.toLowerCase(Locale.ROOT).contains("charset=") ? type : type + ";charset=utf-8";
  }

  private static boolean addsToEarlier(List<Map.Entry<String, String>> headers, int index) {
    String name = headers.get(index).getKey();
    boolean adds = name.equalsIgnoreCase("Set-Cookie") || name.equalsIgnoreCase("Vary");
    for (int i = 0; i < index; i++) {
      adds |= headers.get(i).getKey().equalsIgnoreCase(name);
    }
    return adds;
  }

  private static void setType(String type, HttpServletResponse response) {
    // Or else the charset of the type set before would stay.
    response.setContentType(null);
    response.setContentType(type);
  }

  private static void setDefaultType(Object body, HttpServletResponse response) {
    String own = response.getContentType();
    if (own == null) {
      response.setContentType(
          body instanceof String ? TEXT : body instanceof byte[] ? BYTES : JSON);
    } else if (!(body instanceof byte[])) {
      response.setCharacterEncoding("utf-8");
    }
  }

  private byte[] encode(Object body) {
    if (body instanceof String text) {
      return text.getBytes(UTF_8);
    }
    if (body instanceof byte[] bytes) {
      return bytes;
    }
    if (json == null) {
      throw new IllegalStateException(
          "A "
              + body.getClass().getSimpleName()
              + " is written as JSON, but Jackson is missing. "
              + Json.REMEDY);
    }
    return json.write(body);
  }

  private static void send(
      byte[] bytes, HttpServletRequest request, HttpServletResponse response, boolean whole)
      throws IOException {
    if (!whole && request.getDispatcherType() == DispatcherType.INCLUDE) {
      include(bytes, response);
      return;
    }
    OutputStream out;
    try {
      out = response.getOutputStream();
    } catch (IllegalStateException writerInUse) {
      response.getWriter().write(new String(bytes, UTF_8));
      return;
    }
    if (whole) {
      response.setContentLength(bytes.length);
    }
    out.write(bytes);
  }

  /** Prefers the writer, which the including page is likely to ask for next. */
  private static void include(byte[] bytes, HttpServletResponse response) throws IOException {
    ServletResponse root = response;
    while (root instanceof ServletResponseWrapper wrapper) {
      root = wrapper.getResponse();
    }
    if (root.getContentType() == null) {
      root.setCharacterEncoding("utf-8");
    }
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      response.getWriter().write(text);
    } catch (CharacterCodingException | IllegalStateException binaryOrStreamInUse) {
      response.getOutputStream().write(bytes);
    }
  }
}
