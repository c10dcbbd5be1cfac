package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.Body;
import dev.tenure.servlet.ParameterReader;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.json.Json;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-in readers of a {@link Body}. */
public final class BodyReaders {
  private static final int SHORT = 512;

  private BodyReaders() {}

  /** Returns the readers of the types that are not JSON. Their subtypes have none. */
  public static Map<Class<?>, ParameterReader<?>> plain() {
    return Map.of(
        InputStream.class, ParameterReader.Source::stream,
        Reader.class, ParameterReader.Source::text,
        byte[].class, BodyReaders::bytes,
        String.class, BodyReaders::string);
  }

  private static byte @Nullable [] bytes(ParameterReader.Source body) throws IOException {
    byte[] bytes = body.bytes();
    return bytes.length == 0 && !body.required() ? null : bytes;
  }

  private static @Nullable String string(ParameterReader.Source body) throws IOException {
    body.reserve(StrictText.cost(body.text()));
    String text = StrictText.readAll(body.text());
    return text.isEmpty() && !body.required() ? null : text;
  }

  /** Returns the reader of a JSON document. */
  public static ParameterReader<?> json(Json.Parser parser, JsonCost cost) {
    return body -> {
      long declared = body.request().getContentLengthLong();
      if (!RequestBody.type(body.request()).isJson() && (declared > 0 || body.text().read() >= 0)) {
        throw new StatusException(415, "The body must be application/json.");
      }
      // A short document is read just once; a longer one is measured first.
      Reader text = body.text();
      int room = declared > 0 && declared < SHORT ? (int) declared + 1 : SHORT;
      char[] start = new char[room];
      int length = 0;
      for (int read; length < room && (read = text.read(start, length, room - length)) > 0; ) {
        length += read;
      }
      if (length < room) {
        return length == 0 ? null : parser.parse(new CharArrayReader(start, 0, length), null);
      }
      body.reserve(cost.of(body.text()));
      return parser.parse(body.text(), body::reserve);
    };
  }
}
