package dev.tenure.servlet.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.Body;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.json.Json;
import jakarta.servlet.http.HttpServletRequest;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The ways to read a {@link Body}. */
public final class BodyArguments {
  private BodyArguments() {}

  /** Returns the reader of a type that is not JSON, or null. */
  public static @Nullable Argument raw(Type type, Shape shape) {
    if (type == InputStream.class) {
      return input -> shape.of(input.body().stream(input.request()));
    }
    if (type != byte[].class && type != String.class) {
      return null;
    }
    return input -> {
      byte[] bytes = input.body().bytes(input.request());
      if (bytes.length == 0 && shape != Shape.REQUIRED) {
        return shape.of(null);
      }
      return shape.of(type == String.class ? text(bytes, input.request()) : bytes);
    };
  }

  private static String text(byte[] bytes, HttpServletRequest request) {
    // Not getCharacterEncoding(), for which Jetty makes up ISO-8859-1 if the type is text/plain.
    Charset declared = RequestBody.type(request).charset(UTF_8);
    EncodedText text = EncodedText.of(bytes, declared);
    try {
      return text.decode();
    } catch (CharacterCodingException e) {
      throw new StatusException(400, text.complaint("The body"), null, e);
    }
  }

  /** Returns the reader of a JSON document. */
  public static Argument json(Json.Parser parser, Shape shape) {
    return input -> {
      Object value = parse(parser, input);
      if (value == null && shape == Shape.REQUIRED) {
        throw new StatusException(400, Json.MISSING_BODY);
      }
      return shape.of(value);
    };
  }

  private static @Nullable Object parse(Json.Parser parser, Input input) throws Exception {
    HttpServletRequest request = input.request();
    HeaderValue type = RequestBody.type(request);
    if (!type.isJson()
        && (request.getContentLengthLong() > 0 || input.body().bytes(request).length > 0)) {
      throw new StatusException(415, "The body must be application/json.");
    }
    byte[] bytes = input.body().bytes(request);
    if (bytes.length == 0) {
      return null;
    }
    EncodedText text = EncodedText.ofJson(bytes, type.charset(UTF_8));
    try {
      return parser.parse(text.reader());
    } catch (CharacterCodingException e) {
      throw new StatusException(400, text.complaint("The body"), null, e);
    }
  }
}
