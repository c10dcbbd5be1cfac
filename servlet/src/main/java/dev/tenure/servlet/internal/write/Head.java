package dev.tenure.servlet.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.Reply;
import dev.tenure.servlet.internal.read.HeaderValue;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A result's status and headers. They are set only when its body begins, so that a value that
 * cannot be written leaves the response untouched.
 */
final class Head {
  private static final String TYPE = "Content-Type";

  private final Output output;
  private final HttpServletResponse response;

  /** The outermost first: a writer may put a reply of its own inside the handler's. */
  private final List<Reply> replies = new ArrayList<>(1);

  private int status;
  private @Nullable String type;

  Head(Output output) {
    this.output = output;
    this.response = output.response();
  }

  void add(Reply reply) {
    // A plain 200 is no choice, so it yields to an outer reply and to the error of an error page.
    if (reply.status() != HttpServletResponse.SC_OK || (status == 0 && !output.errorPage())) {
      status = reply.status();
    }
    for (Map.Entry<String, String> header : reply.headers()) {
      if (type == null && header.getKey().equalsIgnoreCase(TYPE)) {
        type = header.getValue();
      }
    }
    replies.add(reply);
  }

  boolean allowsBody() {
    int given = status == 0 ? response.getStatus() : status;
    return given != HttpServletResponse.SC_NO_CONTENT
        && given != HttpServletResponse.SC_RESET_CONTENT
        && given != HttpServletResponse.SC_NOT_MODIFIED;
  }

  boolean isDownload() {
    return replies.stream()
        .flatMap(reply -> reply.headers().stream())
        .anyMatch(header -> header.getKey().equalsIgnoreCase("Content-Disposition"));
  }

  void drop() {
    replies.clear();
  }

  /** Returns the charset that the reply's type names, or else the writer's, or else UTF-8. */
  Charset charset(String writersType) {
    String chosen = type == null ? writersType : type;
    String name =
        chosen.indexOf(';') < 0 || chosen.endsWith(";charset=utf-8")
            ? null
            : HeaderValue.parse(chosen).parameters().get("charset");
    return name == null ? UTF_8 : Charset.forName(name);
  }

  static byte[] encode(String text, Charset charset) {
    if (!charset.equals(UTF_8) && !charset.newEncoder().canEncode(text)) {
      throw new IllegalStateException(
          "The result has a character that "
              + charset.name()
              + " cannot hold. Leave the charset out of its Content-Type, to send UTF-8.");
    }
    return text.getBytes(charset);
  }

  static String withCharset(String type) {
    return type.toLowerCase(Locale.ROOT).contains("charset=") ? type : type + ";charset=utf-8";
  }

  void applyForText(String defaultType, Charset charset) {
    if (type != null) {
      type = withCharset(type);
    }
    apply(defaultType, charset);
  }

  void applyForJson() {
    apply(Delivery.JSON, UTF_8);
  }

  void applyForBytes(String defaultType) {
    apply(defaultType, null);
  }

  private void apply(String defaultType, @Nullable Charset charset) {
    if (type != null) {
      setType(type);
    } else if (response.getContentType() == null) {
      response.setContentType(defaultType);
    } else if (charset != null) {
      response.setCharacterEncoding(charset.name().toLowerCase(Locale.ROOT));
    }
    applyReplies();
  }

  void apply() {
    if (type != null && !replies.isEmpty()) {
      setType(type);
    }
    applyReplies();
  }

  private void setType(String chosen) {
    // Or else the charset of the type set before would stay.
    response.setContentType(null);
    response.setContentType(chosen);
  }

  private void applyReplies() {
    if (status != 0 && !replies.isEmpty()) {
      response.setStatus(status);
    }
    for (int i = replies.size() - 1; i >= 0; i--) {
      setHeaders(replies.remove(i));
    }
  }

  private void setHeaders(Reply reply) {
    List<Map.Entry<String, String>> headers = reply.headers();
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.get(i).getKey();
      if (addsToEarlier(headers, i)) {
        response.addHeader(name, headers.get(i).getValue());
      } else if (!name.equalsIgnoreCase(TYPE)) {
        response.setHeader(name, headers.get(i).getValue());
      }
    }
    if (reply.location().isPresent()) {
      // The request's own context path is as the client spelled it, and may start with two slashes.
      response.setHeader(
          "Location",
          output.request().getServletContext().getContextPath() + reply.location().get());
    }
  }

  private static boolean addsToEarlier(List<Map.Entry<String, String>> headers, int index) {
    String name = headers.get(index).getKey();
    boolean adds = name.equalsIgnoreCase("Set-Cookie") || name.equalsIgnoreCase("Vary");
    for (int i = 0; i < index; i++) {
      adds |= headers.get(i).getKey().equalsIgnoreCase(name);
    }
    return adds;
  }
}
