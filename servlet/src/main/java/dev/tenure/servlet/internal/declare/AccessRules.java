package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.servlet.internal.guard.AccessRule;
import jakarta.servlet.annotation.ServletSecurity;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the access rules of a handler, all of which must hold. */
final class AccessRules {
  private AccessRules() {}

  /**
   * The nearest rule on the method decides. Otherwise that of the type which brings the route
   * holds, and so does the controller's: neither can open what the other has closed.
   */
  static List<AccessRule> of(String route, HandlerMethod handler, Findings findings) {
    List<AnnotatedElement> places = handler.places();
    if (places.stream().anyMatch(place -> place.isAnnotationPresent(ServletSecurity.class))) {
      report(
          "Nothing would enforce the @ServletSecurity of " + route + ".",
          "Use @RolesAllowed or @DenyAll instead.",
          route,
          handler,
          findings);
    }
    if (places.stream().anyMatch(place -> AccessRule.on(place).size() > 1)) {
      report(
          route + " has two access rules in one place.",
          "Keep one of @RolesAllowed, @PermitAll and @DenyAll.",
          route,
          handler,
          findings);
    }
    Optional<AccessRule> own = nearest(handler.declarations().stream());
    if (own.isPresent()) {
      return List.of(own.get());
    }
    Method method = handler.declarations().get(0);
    Stream<Class<?>> bringers =
        Stream.concat(
            handler.declarations().stream().map(Method::getDeclaringClass),
            withoutOtherRoutes(method.getDeclaringClass()));
    return Stream.of(nearest(bringers), nearest(withoutOtherRoutes(handler.controller().rawType())))
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  /** The rule of an interface that has routes is for those routes alone. */
  private static Stream<Class<?>> withoutOtherRoutes(Class<?> type) {
    return HandlerMethod.hierarchy(type).stream()
        .filter(
            owner ->
                owner == type
                    || !owner.isInterface()
                    || HandlerMethod.allOf(owner, Set.of()).stream()
                        .allMatch(each -> each.routes().isEmpty()));
  }

  private static Optional<AccessRule> nearest(Stream<? extends AnnotatedElement> places) {
    return places.flatMap(place -> AccessRule.on(place).stream()).findFirst();
  }

  private static void report(
      String claim, String fix, String route, HandlerMethod handler, Findings findings) {
    findings.problems.add(
        new Problem("unenforced-guard", claim, List.of(route + " -> " + handler), fix));
  }
}
