package dev.tenure.internal.make;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import org.jspecify.annotations.Nullable;

/** The annotations that mark a member. They are compared by name so that none is loaded early. */
public enum Mark {
  INJECT("jakarta.inject.Inject"),
  POST_CONSTRUCT("jakarta.annotation.PostConstruct"),
  PRE_DESTROY("jakarta.annotation.PreDestroy"),
  PROVIDES("dev.tenure.Provides");

  private final String className;
  private final String suffix;

  Mark(String className) {
    this.className = className;
    this.suffix = className.substring(className.lastIndexOf('.'));
  }

  /** Refuses a lookalike from another package, which would otherwise be silently ignored. */
  public <M extends AccessibleObject & Member> boolean isOn(M member) throws Unusable {
    String lookalike = null;
    for (Annotation annotation : member.getDeclaredAnnotations()) {
      String name = annotation.annotationType().getName();
      if (name.equals(className)) {
        return true;
      }
      if ((name.startsWith("javax.") || name.startsWith("com.google.inject."))
          && name.endsWith(suffix)) {
        lookalike = name;
      }
    }
    if (lookalike != null) {
      throw new Unusable(
          Site.name(member) + " has @" + lookalike + ", which Tenure does not read.",
          "Import " + className + " instead.");
    }
    return false;
  }

  /** Tells whether an element has this mark or a lookalike, and refuses nothing. */
  public boolean isSpeltOn(AnnotatedElement element) {
    return spellingOn(element) != null;
  }

  /** Returns this mark, or an annotation of the same simple name, if the element has one. */
  public @Nullable Class<? extends Annotation> spellingOn(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().endsWith(suffix)) {
        return annotation.annotationType();
      }
    }
    return null;
  }

  String simpleName() {
    return suffix.substring(1);
  }
}
