package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Validation;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;

/** Says what Jackson refused in a client's terms: its own messages name classes. */
final class JsonMistakes {
  private static final int MAX_FIELD_LENGTH = 200;

  private JsonMistakes() {}

  /** Returns a {@link StatusException}, or else the exception that is the program's own fault. */
  static Exception explain(JacksonException e, int maxDepth) {
    String field = field(e);
    String subject = field == null ? "The body" : "The field '" + field + "'";
    String message = String.valueOf(e.getOriginalMessage());
    Throwable cause = e.getCause();
    if (cause instanceof StatusException own) {
      return within(field, own);
    }
    if (cause instanceof CharacterCodingException undecodable) {
      return undecodable;
    }
    if (e instanceof InvalidDefinitionException) {
      return e;
    }
    if (e instanceof StreamConstraintsException) {
      return message.contains("nesting depth")
          ? refuse(null, "The JSON is nested deeper than " + maxDepth + " levels.", e)
          : refuse(field, subject + " has a number, name or text that is too long.", e);
    }
    if (e instanceof InputCoercionException coercion) {
      return refuse(
          field, subject + " must be " + Expectations.of(coercion.getTargetType(), e) + ".", e);
    }
    if (e instanceof StreamReadException) {
      return malformed(e, message);
    }
    if (e instanceof PropertyBindingException) {
      return refuse(field, subject + " is not expected.", e);
    }
    if (e instanceof InvalidNullException) {
      return refuse(field, subject + " must not be null.", e);
    }
    if (e instanceof MismatchedInputException mismatch) {
      if (message.startsWith("No content")) {
        return refuse(null, Json.MISSING_BODY, e);
      }
      if (message.startsWith("Trailing token")) {
        return malformed(e, message);
      }
      if (message.startsWith("Missing required")) {
        return refuse(field, subject + " is missing.", e);
      }
      String what =
          message.startsWith("Cannot deserialize Map key")
              ? "Each key of t" + subject.substring(1)
              : subject;
      return refuse(
          field, what + " must be " + Expectations.of(mismatch.getTargetType(), e) + ".", e);
    }
    // A constructor or setter threw. Only the usual exceptions for a bad value blame the client.
    if (cause instanceof Exception own && !Validation.blamesValue(own)) {
      return own;
    }
    return refuse(field, subject + " has a value that is not allowed.", cause == null ? e : cause);
  }

  /** A nested record names its own field, and the client needs the way there too. */
  private static StatusException within(@Nullable String path, StatusException own) {
    String field = own.field().orElse(null);
    if (path == null
        || field == null
        || own.getClass() != StatusException.class
        || ("." + path).endsWith("." + field)) {
      return own;
    }
    return new StatusException(own.status(), own.detail(), path + "." + field, own);
  }

  private static StatusException malformed(JacksonException e, String message) {
    if (message.startsWith("Duplicate") && e.processor() instanceof JsonParser parser) {
      TokenStreamContext context = parser.streamReadContext();
      String name = shorten(String.valueOf(context.currentName()));
      return refuse(name, "The field '" + name + "' must be given only once.", e);
    }
    String place =
        e.getLocation() == null || e.getLocation().getLineNr() < 1
            ? ""
            : " at line "
                + e.getLocation().getLineNr()
                + ", column "
                + e.getLocation().getColumnNr();
    return refuse(null, "The body is not valid JSON" + place + ".", e);
  }

  private static StatusException refuse(@Nullable String field, String detail, Throwable cause) {
    return new StatusException(400, detail, field, cause);
  }

  private static @Nullable String field(JacksonException e) {
    StringBuilder path = new StringBuilder();
    for (JacksonException.Reference step : e.getPath()) {
      if (step.getPropertyName() != null) {
        path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
      } else if (step.getIndex() >= 0) {
        path.append('[').append(step.getIndex()).append(']');
      }
    }
    return path.isEmpty() ? null : shorten(path.toString());
  }

  private static String shorten(String name) {
    return name.length() <= MAX_FIELD_LENGTH ? name : name.substring(0, MAX_FIELD_LENGTH) + "...";
  }
}
