package dev.tenure.servlet.internal.declare;

import jakarta.servlet.annotation.ServletSecurity;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the annotations that look like an access check, and that no servlet container acts on. */
public final class IdleGuards {
  private static final Set<String> NAMES =
      Set.of(
          "jakarta.annotation.security.RolesAllowed",
          "jakarta.annotation.security.DenyAll",
          "javax.annotation.security.RolesAllowed",
          "javax.annotation.security.DenyAll");

  private IdleGuards() {}

  /** Returns the simple names of those on a class, its supertypes and their methods. */
  public static Set<String> of(Class<?> type, boolean isServlet) {
    List<AnnotatedElement> places = new ArrayList<>();
    for (Class<?> owner : HandlerMethod.hierarchy(type)) {
      places.add(owner);
      places.addAll(List.of(owner.getDeclaredMethods()));
    }
    Set<String> found = new TreeSet<>();
    for (AnnotatedElement place : places) {
      for (Annotation annotation : place.getDeclaredAnnotations()) {
        if (NAMES.contains(annotation.annotationType().getName())
            || (!isServlet && annotation instanceof ServletSecurity)) {
          found.add(annotation.annotationType().getSimpleName());
        }
      }
    }
    return found;
  }
}
