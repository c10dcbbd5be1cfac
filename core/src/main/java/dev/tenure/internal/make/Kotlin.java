package dev.tenure.internal.make;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the Kotlin compiler's output looks like, read without its libraries. */
public final class Kotlin {
  private Kotlin() {}

  public static boolean compiled(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether a class is declared as an {@code object}, and so has its one instance already.
   */
  public static boolean isObject(Class<?> type) {
    return compiled(type) && ownStaticField(type, "INSTANCE") == type;
  }

  /** Returns the class of a class's companion object, if it has one under the usual name. */
  public static @Nullable Class<?> companion(Class<?> type) {
    return compiled(type) ? ownStaticField(type, "Companion") : null;
  }

  /** Returns the constructor with default values, if the others are its generated overloads. */
  static @Nullable Constructor<?> withDefaults(Class<?> type, List<Constructor<?>> candidates) {
    Constructor<?> longest =
        candidates.stream()
            .max(Comparator.comparingInt(Constructor::getParameterCount))
            .orElse(null);
    if (longest == null || !compiled(type)) {
      return null;
    }
    // Beside it stands one that also takes a mask and a marker.
    List<Class<?>> parameters = List.of(longest.getParameterTypes());
    boolean hasDefaults =
        Stream.of(type.getDeclaredConstructors())
            .anyMatch(
                other -> other.isSynthetic() && other.getParameterCount() == parameters.size() + 2);
    boolean overloads =
        candidates.stream()
            .allMatch(
                other ->
                    List.of(other.getParameterTypes())
                        .equals(parameters.subList(0, other.getParameterCount())));
    return hasDefaults && overloads ? longest : null;
  }

  private static @Nullable Class<?> ownStaticField(Class<?> type, String name) {
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) && field.getName().equals(name)) {
        return field.getType();
      }
    }
    return null;
  }
}
