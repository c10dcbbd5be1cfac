package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.matcher.Matchers;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.TypeConverterBinding;
import dev.tenure.Problem;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts a constant that is bound as text to the type that is asked for. */
final class Constants {
  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.of(
          Integer.class, Integer::valueOf,
          Long.class, Long::valueOf,
          Short.class, Short::valueOf,
          Byte.class, Byte::valueOf,
          Float.class, Float::valueOf,
          Double.class, Double::valueOf,
          Boolean.class, Boolean::valueOf,
          Character.class, Constants::character,
          Class.class, Constants::loaded);

  private Constants() {}

  /** Links a node and returns true, if its qualifier has a text and its type a converter. */
  static boolean convert(Node node) throws Mistakes {
    Node text = textOf(node.environment, node.key);
    TypeConverterBinding converter =
        text == null ? null : converter(node.environment, node.key.getTypeLiteral());
    if (text == null || converter == null) {
      return false;
    }
    String value = (String) ((InstanceBinding<?>) requireNonNull(text.element)).getInstance();
    TypeLiteral<?> type = node.key.getTypeLiteral();
    RuntimeException failure = null;
    try {
      Object converted = converter.getTypeConverter().convert(value, type);
      if (type.getRawType().isInstance(converted)) {
        node.element = converter;
        node.to(new Target.Fixed(converted));
        return true;
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    throw Mistakes.of(
        new Problem(
            "wrong-type",
            "The text of " + text + " does not convert to " + Labels.of(type) + ".",
            List.of(text.describe()),
            "Correct the text, or ask for it as a String."),
        failure);
  }

  static boolean converts(Environment environment, Key<?> key) throws Mistakes {
    return textOf(environment, key) != null && converter(environment, key.getTypeLiteral()) != null;
  }

  private static @Nullable Node textOf(Environment environment, Key<?> key) {
    Node text = environment.explicit(key.ofType(String.class));
    return text != null && text.element instanceof InstanceBinding<?> ? text : null;
  }

  private static @Nullable TypeConverterBinding converter(
      Environment environment, TypeLiteral<?> type) throws Mistakes {
    TypeConverterBinding found = builtIn(type);
    for (TypeConverterBinding own : environment.all(TypeConverterBinding.class)) {
      if (own.getTypeMatcher().matches(type)) {
        if (found != null) {
          throw Mistakes.of(
              "ambiguous",
              "More than one converter makes a " + Labels.of(type) + ".",
              "Narrow the matcher at " + Labels.source(own.getSource()) + ".");
        }
        found = own;
      }
    }
    return found;
  }

  private static @Nullable TypeConverterBinding builtIn(TypeLiteral<?> type) {
    Class<?> raw = type.getRawType();
    Function<String, Object> parser = raw.isEnum() ? text -> constant(raw, text) : PARSERS.get(raw);
    return parser == null
        ? null
        : new TypeConverterBinding("Guice", Matchers.only(type), (text, to) -> parser.apply(text));
  }

  private static Object character(String text) {
    String trimmed = text.trim();
    if (trimmed.length() != 1) {
      throw new IllegalArgumentException("It is not one character.");
    }
    return trimmed.charAt(0);
  }

  private static Object constant(Class<?> type, String name) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> ((Enum<?>) constant).name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no such constant."));
  }

  private static Object loaded(String name) {
    try {
      return Class.forName(name, true, Injector.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("There is no such class.", e);
    }
  }
}
