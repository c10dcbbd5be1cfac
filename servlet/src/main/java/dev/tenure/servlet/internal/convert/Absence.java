package dev.tenure.servlet.internal.convert;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.util.List;

/** Tells which inputs a client may leave out. */
public final class Absence {
  private Absence() {}

  /** Tells whether a declaration or its type has any library's run-time {@code @Nullable}. */
  public static boolean isNullable(AnnotatedElement declaration, AnnotatedType type) {
    for (AnnotatedElement element : List.of(declaration, type)) {
      for (Annotation annotation : element.getAnnotations()) {
        if (annotation.annotationType().getSimpleName().equals("Nullable")) {
          return true;
        }
      }
    }
    return false;
  }
}
