package dev.tenure.servlet.internal.install;

import dev.tenure.servlet.internal.convert.Annotations;
import dev.tenure.servlet.internal.declare.IdleGuards;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletSecurityElement;
import jakarta.servlet.annotation.ServletSecurity;
import java.lang.System.Logger.Level;
import java.lang.annotation.Annotation;
import java.util.Optional;
import java.util.Set;

/** Hands a servlet's security annotations to the container, which sees only a delegate. */
record ServletGuards(Class<? extends Servlet> type) {
  private static final String RUN_AS = "jakarta.annotation.security.RunAs";
  private static final String DECLARE_ROLES = "jakarta.annotation.security.DeclareRoles";

  void applyRoles(ServletRegistration.Dynamic registration, ServletContext context) {
    valueOf(type, RUN_AS).ifPresent(role -> registration.setRunAsRole((String) role));
    valueOf(type, DECLARE_ROLES).ifPresent(roles -> context.declareRoles((String[]) roles));
  }

  void applyConstraints(ServletRegistration.Dynamic registration) {
    ServletSecurity security = type.getAnnotation(ServletSecurity.class);
    if (security == null) {
      return;
    }
    Set<String> overridden;
    try {
      overridden = registration.setServletSecurity(new ServletSecurityElement(security));
    } catch (RuntimeException e) {
      throw new IllegalStateException(
          "The container cannot enforce the @ServletSecurity of "
              + type.getSimpleName()
              + ". On embedded Jetty, give the context a ConstraintSecurityHandler.",
          e);
    }
    if (overridden != null && !overridden.isEmpty()) {
      System.getLogger("dev.tenure.servlet")
          .log(
              Level.WARNING,
              "The @ServletSecurity of "
                  + type.getSimpleName()
                  + " does not apply to "
                  + String.join(", ", overridden)
                  + ", where a security-constraint of web.xml replaces it for all methods.");
    }
  }

  void requireNone(String reason) {
    if (type.isAnnotationPresent(ServletSecurity.class)) {
      throw new IllegalStateException(type.getSimpleName() + " has @ServletSecurity. " + reason);
    }
  }

  /** Refuses a servlet of a subclass whose own annotations come too late. */
  void requireNoOthers(Servlet built) {
    Class<?> actual = built.getClass();
    ServletSecurity security = actual.getAnnotation(ServletSecurity.class);
    Optional<Object> runAs = valueOf(actual, RUN_AS);
    if ((security != null && !security.equals(type.getAnnotation(ServletSecurity.class)))
        || (security == null && !IdleGuards.of(type, true).containsAll(IdleGuards.of(actual, true)))
        || (runAs.isPresent() && !runAs.equals(valueOf(type, RUN_AS)))) {
      throw new IllegalStateException(
          "The security annotations of "
              + actual.getSimpleName()
              + " cannot be enforced, because it is mapped as "
              + type.getSimpleName()
              + ". Map the class itself.");
    }
  }

  /** Goes by name, since the container may have a copy of the annotations of its own. */
  private static Optional<Object> valueOf(Class<?> annotated, String name) {
    for (Annotation annotation : annotated.getAnnotations()) {
      if (annotation.annotationType().getName().equals(name)) {
        return Optional.of(Annotations.element(annotation, "value"));
      }
    }
    return Optional.empty();
  }
}
