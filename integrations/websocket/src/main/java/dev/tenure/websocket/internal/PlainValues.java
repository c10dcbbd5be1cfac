package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

import jakarta.websocket.DecodeException;
import java.util.Map;
import java.util.function.Function;

/** Reads the types that need no decoder: text, and the primitives and their boxes. */
final class PlainValues {
  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.of(
          String.class, text -> text,
          Boolean.class, Boolean::valueOf,
          Byte.class, Byte::valueOf,
          Short.class, Short::valueOf,
          Integer.class, Integer::valueOf,
          Long.class, Long::valueOf,
          Float.class, Float::valueOf,
          Double.class, Double::valueOf,
          Character.class, text -> text.charAt(0));

  private PlainValues() {}

  static boolean covers(Class<?> type) {
    return PARSERS.containsKey(Classes.boxed(type));
  }

  /** Returns the parser of a type that is {@linkplain #covers covered}. */
  static Parser parser(Class<?> type) {
    Function<String, Object> parser = requireNonNull(PARSERS.get(Classes.boxed(type)));
    return text -> {
      try {
        return parser.apply(text);
      } catch (NumberFormatException | IndexOutOfBoundsException e) {
        throw new DecodeException(text, "The text is not a valid " + type.getSimpleName() + ".", e);
      }
    };
  }

  interface Parser {
    Object parse(String text) throws DecodeException;
  }
}
