package dev.tenure.servlet.internal.guard;

import dev.tenure.servlet.Guard;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Annotations;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one of {@code @RolesAllowed}, {@code @PermitAll} and {@code @DenyAll} says. They are read by
 * name, since a container may have a copy of them of its own.
 *
 * @param roles one of which a user needs; null if anyone may pass
 */
public record AccessRule(@Nullable List<String> roles) implements Guard {
  /** Returns the rules that stand on an element itself, or on one of its annotations. */
  public static List<AccessRule> on(AnnotatedElement element) {
    return Stream.concat(
            Stream.of(element),
            Stream.of(element.getDeclaredAnnotations()).map(Annotation::annotationType))
        .flatMap(place -> directlyOn(place).stream())
        .distinct()
        .toList();
  }

  private static List<AccessRule> directlyOn(AnnotatedElement element) {
    List<AccessRule> rules = new ArrayList<>();
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      switch (annotation.annotationType().getName().replaceFirst("^javax", "jakarta")) {
        case "jakarta.annotation.security.PermitAll" -> rules.add(new AccessRule(null));
        case "jakarta.annotation.security.DenyAll" -> rules.add(new AccessRule(List.of()));
        case "jakarta.annotation.security.RolesAllowed" ->
            rules.add(new AccessRule(List.of((String[]) Annotations.element(annotation, "value"))));
        default -> {}
      }
    }
    return rules;
  }

  /** Returns the answer to a request that needs a user and has none. */
  public static StatusException nobody() {
    return new StatusException(401, "Sign in first.");
  }

  @Override
  public @Nullable Object around(Chain chain) throws Exception {
    HttpServletRequest request = chain.request();
    if (roles != null && request.getUserPrincipal() == null) {
      throw nobody();
    }
    // The specification's name for any user, which a filter's wrapper seldom knows.
    if (roles != null && !roles.contains("**") && roles.stream().noneMatch(request::isUserInRole)) {
      throw new StatusException(403, "You may not do this.");
    }
    return chain.proceed();
  }

  @Override
  public String toString() {
    if (roles == null) {
      return "@PermitAll";
    }
    return roles.isEmpty() ? "@DenyAll" : "@RolesAllowed(" + String.join(", ", roles) + ")";
  }
}
