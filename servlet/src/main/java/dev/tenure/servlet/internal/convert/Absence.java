package dev.tenure.servlet.internal.convert;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.List;

/** Tells which inputs a client may leave out. */
public final class Absence {
  private Absence() {}

  /** Tells whether a declaration or its type has any library's run-time {@code @Nullable}. */
  public static boolean isNullable(AnnotatedElement declaration, AnnotatedType type) {
    return isMarked(declaration) || isMarked(type);
  }

  /** Tells whether a type marks its elements or type arguments as nullable, at any depth. */
  public static boolean hasNullableParts(AnnotatedType type) {
    List<AnnotatedType> parts = List.of();
    if (type instanceof AnnotatedArrayType array) {
      parts = List.of(array.getAnnotatedGenericComponentType());
    } else if (type instanceof AnnotatedParameterizedType generic) {
      parts = List.of(generic.getAnnotatedActualTypeArguments());
    }
    return parts.stream().anyMatch(part -> isMarked(part) || hasNullableParts(part));
  }

  private static boolean isMarked(AnnotatedElement element) {
    for (Annotation annotation : element.getAnnotations()) {
      if (annotation.annotationType().getSimpleName().equals("Nullable")) {
        return true;
      }
    }
    return false;
  }
}
