package dev.tenure.internal.make;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;

/** The annotations that mark a member. They are compared by name so that none is loaded early. */
public enum Mark {
  INJECT("jakarta.inject.Inject"),
  POST_CONSTRUCT("jakarta.annotation.PostConstruct"),
  PRE_DESTROY("jakarta.annotation.PreDestroy"),
  PROVIDES("dev.tenure.Provides");

  private final String className;

  Mark(String className) {
    this.className = className;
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
          && name.endsWith("." + simpleName())) {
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

  String simpleName() {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}
