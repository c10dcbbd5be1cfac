package dev.tenure.internal.reflect;

import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;

/**
 * Gives each qualifier one form, so that equal ones compare equal however they were written: a
 * string for a name, the annotation's class when all members are at their defaults, and otherwise
 * the annotation.
 */
public final class Qualifiers {
  private static final String SPRING = "org.springframework.beans.factory.annotation.Qualifier";

  /** What makes an annotation a qualifier, in each library. */
  private static final Set<String> MARKS =
      Set.of(
          "jakarta.inject.Qualifier",
          "javax.inject.Qualifier",
          "com.google.inject.BindingAnnotation",
          SPRING);

  /** The annotations that mean the same as Jakarta's {@code Named}. */
  private static final Set<String> NAMES =
      Set.of("javax.inject.Named", "com.google.inject.name.Named", SPRING);

  private Qualifiers() {}

  public static boolean isQualifier(Class<? extends Annotation> type) {
    if (type == Named.class || isName(type)) {
      return true;
    }
    for (Annotation meta : type.getDeclaredAnnotations()) {
      if (meta instanceof Named || MARKS.contains(meta.annotationType().getName())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isName(Class<? extends Annotation> type) {
    return NAMES.contains(type.getName());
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
    return type == Named.class || isName(type) ? "" : shorthand(type);
  }

  public static Object of(Annotation annotation) {
    if (annotation instanceof Named named) {
      return named.value();
    }
    Class<? extends Annotation> type = annotation.annotationType();
    requireQualifier(type);
    for (Method member : type.getDeclaredMethods()) {
      if (isName(type) && member.getName().equals("value")) {
        return valueOf(annotation, member);
      } else if (!member.isSynthetic() && !isAtDefault(annotation, member)) {
        return annotation;
      }
    }
    return shorthand(type);
  }

  /**
   * An annotation that has {@code @Named} on it, and is no qualifier itself, stands for that name.
   */
  private static Object shorthand(Class<? extends Annotation> type) {
    Named named = type.getAnnotation(Named.class);
    return named == null || type.isAnnotationPresent(Qualifier.class) ? type : named.value();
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
    return member.trySetAccessible()
        && Objects.deepEquals(valueOf(annotation, member), member.getDefaultValue());
  }

  private static Object valueOf(Annotation annotation, Method member) {
    try {
      return member.invoke(annotation);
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
