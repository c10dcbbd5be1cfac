package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.TypeConverterBinding;
import dev.tenure.Problem;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts a constant that is bound as text to the type that is asked for. */
final class Constants {
  /** The converters that the outermost injector has without being told. */
  static final List<TypeConverterBinding> BUILT_IN =
      List.of(
          parser(Integer.class, Integer::valueOf),
          parser(Long.class, Long::valueOf),
          parser(Short.class, Short::valueOf),
          parser(Byte.class, Byte::valueOf),
          parser(Float.class, Float::valueOf),
          parser(Double.class, Double::valueOf),
          parser(Boolean.class, Boolean::valueOf),
          parser(Character.class, Constants::character),
          parser(Class.class, Constants::loaded),
          new TypeConverterBinding(
              "Guice",
              type -> type.getRawType().isEnum(),
              (text, type) -> constant(type.getRawType(), text)));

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
    for (TypeConverterBinding converter : BUILT_IN) {
      if (converter.getTypeMatcher().matches(type)) {
        return converter;
      }
    }
    return null;
  }

  private static TypeConverterBinding parser(Class<?> raw, Function<String, Object> parser) {
    return new TypeConverterBinding(
        "Guice", type -> type.getRawType() == raw, (text, type) -> parser.apply(text));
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
