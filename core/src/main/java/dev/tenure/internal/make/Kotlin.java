package dev.tenure.internal.make;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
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

  private static @Nullable Class<?> ownStaticField(Class<?> type, String name) {
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) && field.getName().equals(name)) {
        return field.getType();
      }
    }
    return null;
  }
}
