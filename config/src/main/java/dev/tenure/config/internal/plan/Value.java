package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.config.internal.parse.Site;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that is evaluated each time a service is built. */
public sealed interface Value {
  /** Returns the declared type that it is passed as; for a call, its result's. */
  Type type();

  record Null(Type type) implements Value {}

  /** The new object, as a configurator's argument. */
  record Subject(Type type) implements Value {}

  /**
   * A text, which is expanded and converted at start-up.
   *
   * @param constant the result, if the text has no placeholders
   */
  record Setting(Type type, String text, @Nullable Object constant, boolean nullable, Site site)
      implements Value {}

  /** An object from the container. */
  record Dependency(Type type, Key<?> key) implements Value {}

  /** The content of an {@code Optional} dependency. Lists leave it out when there is none. */
  record OrNull(Type type, Dependency optional) implements Value {}

  /** An {@code Optional} of a value. */
  record Present(Type type, Value value) implements Value {}

  /** A list, set or array. */
  record Elements(Type type, Type element, List<Value> items) implements Value {}

  /** A map, with its keys and values in step. */
  record Entries(Type type, Type key, Type value, List<Value> keys, List<Value> values)
      implements Value {}

  /** A method as an instance of the functional interface {@code type}. */
  record Function(Type type, Type owner, @Nullable Dependency receiver, Method method)
      implements Value {}

  /** A call of a constructor or of a method of {@code owner}; varargs are one array. */
  record Call(
      Type type,
      Type owner,
      @Nullable Dependency receiver,
      Executable executable,
      List<Value> arguments)
      implements Value {}
}
