package dev.tenure.servlet.internal.convert;

import java.lang.annotation.Annotation;

/** Reads annotations whose classes Tenure knows only by name. */
public final class Annotations {
  private Annotations() {}

  /** Returns the value of one of an annotation's elements. */
  public static Object element(Annotation annotation, String name) {
    try {
      return annotation.annotationType().getMethod(name).invoke(annotation);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot read " + name + " of " + annotation.annotationType() + ".", e);
    }
  }
}
