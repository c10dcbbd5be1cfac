package dev.tenure.internal.make;

import dev.tenure.Lifetime;
import dev.tenure.PerHttpRequest;
import dev.tenure.PerResolve;
import jakarta.inject.Scope;
import jakarta.inject.Singleton;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;

/** Reads the lifetime annotation of a class or provider method. */
public final class Lifetimes {
  private Lifetimes() {}

  public static Lifetime of(AnnotatedElement element, Object name) throws Unusable {
    Lifetime found = Lifetime.PER_DEPENDENCY;
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<? extends Annotation> type = annotation.annotationType();
      Lifetime lifetime;
      if (type == Singleton.class) {
        lifetime = Lifetime.SINGLETON;
      } else if (type == PerHttpRequest.class) {
        lifetime = Lifetime.PER_HTTP_REQUEST;
      } else if (type == PerResolve.class) {
        lifetime = Lifetime.PER_RESOLVE;
      } else if (isScope(type)) {
        throw new Unusable(
            name + " has @" + type.getName() + ", which is not one of Tenure's lifetimes.",
            "Use jakarta.inject.Singleton, @PerHttpRequest or @PerResolve, or bind it with in().");
      } else {
        continue;
      }
      if (found != Lifetime.PER_DEPENDENCY) {
        throw new Unusable(name + " has more than one lifetime annotation.", "Keep one of them.");
      }
      found = lifetime;
    }
    return found;
  }

  /** Tells whether an annotation is a lifetime of Tenure's, or another that {@link #of} refuses. */
  public static boolean isScope(Class<? extends Annotation> type) {
    return type.isAnnotationPresent(Scope.class) || isForeignScope(type);
  }

  private static boolean isForeignScope(Class<? extends Annotation> type) {
    for (Annotation meta : type.getDeclaredAnnotations()) {
      String name = meta.annotationType().getName();
      if (name.equals("javax.inject.Scope") || name.equals("com.google.inject.ScopeAnnotation")) {
        return true;
      }
    }
    return false;
  }
}
