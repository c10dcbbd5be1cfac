package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.StatusException;
import java.io.Reader;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** JSON, behind types that load without Jackson. */
public interface Json {
  /** What to do when a route needs JSON and Jackson is missing. */
  String REMEDY = "Add the dependency tools.jackson.core:jackson-databind, version 3.3.0 or later.";

  /** What a client is told whose body is empty, blank or null. */
  String MISSING_BODY = "The body is missing; it must be JSON other than null.";

  /**
   * Returns Jackson, or null if it is not there.
   *
   * @param settings consumers of a {@code JsonMapper.Builder}
   */
  static @Nullable Json find(int maxDepth, List<Consumer<?>> settings) {
    try {
      Class.forName("tools.jackson.databind.json.JsonMapper", false, Json.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      return null;
    }
    return new JacksonJson(maxDepth, List.copyOf(settings));
  }

  /** Readies the reading of a type, at start-up. */
  Parser parser(Type type);

  /** Like {@link #parser}, but a field may be missing or null. Its value is for no handler. */
  Parser draftParser(Type type);

  /** Readies writing, at start-up, so that the first request does not pay for it. */
  void prepare();

  /** Returns what keeps a type from being read, at start-up. */
  List<Flaw> flaws(Type type);

  /** Returns what a class's property is called in JSON. */
  String nameOf(Class<?> type, String property);

  /** Returns a value as UTF-8: with its own class's fields, and the declared type's arguments. */
  byte[] write(Object value, Type declared);

  /**
   * Why a type cannot be read.
   *
   * @param avoidable whether it lies in a field, which clients may never send
   */
  record Flaw(String reason, String fix, boolean avoidable) {}

  /** Reads one type. */
  interface Parser {
    /**
     * Reads a whole document, and throws a {@link StatusException} for a client's mistake.
     *
     * @param reserve if not null, is told in steps of what values take beyond their text's estimate
     */
    @Nullable Object parse(Reader text, @Nullable LongConsumer reserve) throws Exception;
  }
}
