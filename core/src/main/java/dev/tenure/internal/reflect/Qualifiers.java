package dev.tenure.internal.reflect;

import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Objects;

/**
 * Gives each qualifier one form, so that equal ones compare equal however they were written: a
 * string for a name, the annotation's class when all members are at their defaults, and otherwise
 * the annotation.
 */
public final class Qualifiers {
  private Qualifiers() {}

  public static boolean isQualifier(Class<? extends Annotation> type) {
    return type == Named.class || type.isAnnotationPresent(Qualifier.class);
  }

  public static Object of(Class<? extends Annotation> type) {
    requireQualifier(type);
    for (Method member : type.getDeclaredMethods()) {
      if (!member.isSynthetic() && member.getDefaultValue() == null) {
        throw new IllegalArgumentException(
            "@"
                + type.getSimpleName()
                + " has no default for "
                + member.getName()
                + "(). Pass an instance of the annotation to Key.qualifiedBy.");
      }
    }
    return type == Named.class ? "" : type;
  }

  public static Object of(Annotation annotation) {
    if (annotation instanceof Named named) {
      return named.value();
    }
    Class<? extends Annotation> type = annotation.annotationType();
    requireQualifier(type);
    for (Method member : type.getDeclaredMethods()) {
      if (!member.isSynthetic() && !isAtDefault(annotation, member)) {
        return annotation;
      }
    }
    return type;
  }

  public static Class<? extends Annotation> type(Object qualifier) {
    if (qualifier instanceof Annotation annotation) {
      return annotation.annotationType();
    }
    return qualifier instanceof Class<?> type ? type.asSubclass(Annotation.class) : Named.class;
  }

  public static String name(Object qualifier) {
    String name = "@" + type(qualifier).getSimpleName();
    if (qualifier instanceof Annotation) {
      String text = qualifier.toString();
      return text.contains("(") ? name + text.substring(text.indexOf('(')) : name;
    }
    if (qualifier instanceof String text) {
      return name + "(\"" + text.replace("\n", "\\n").replace("\r", "\\r") + "\")";
    }
    return name;
  }

  private static boolean isAtDefault(Annotation annotation, Method member) {
    try {
      return member.trySetAccessible()
          && Objects.deepEquals(member.invoke(annotation), member.getDefaultValue());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot read " + member + ".", e);
    }
  }

  private static void requireQualifier(Class<? extends Annotation> type) {
    if (!isQualifier(type)) {
      throw new IllegalArgumentException(
          "@" + type.getSimpleName() + " is not a qualifier. Annotate it with @Qualifier.");
    }
  }
}
