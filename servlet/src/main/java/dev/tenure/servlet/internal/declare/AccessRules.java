package dev.tenure.servlet.internal.declare;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.servlet.internal.guard.AccessRule;
import jakarta.servlet.annotation.ServletSecurity;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the access rules of a handler, all of which must hold. */
final class AccessRules {
  private AccessRules() {}

  /**
   * A rule on the handler decides. Otherwise the rules of the controller and of each type that
   * declares the method hold together, so that no class opens what another has closed.
   */
  static List<AccessRule> of(String route, HandlerMethod handler, Findings findings) {
    check(route, handler.toString(), handler.places(), findings);
    Set<AccessRule> rules = new LinkedHashSet<>();
    for (Method declaration : handler.declarations()) {
      if (!AccessRule.on(declaration).isEmpty()) {
        // So do the rules of the classes that have overridden it since.
        rules.addAll(AccessRule.on(declaration));
        return List.copyOf(rules);
      }
      rules.addAll(AccessRule.on(declaration.getDeclaringClass()));
    }
    handler.declarations().forEach(each -> rules.addAll(ofType(each.getDeclaringClass(), handler)));
    rules.addAll(ofType(handler.controller().rawType(), handler));
    return List.copyOf(rules);
  }

  /** Returns the rules of a class that has no method for the route. */
  static List<AccessRule> of(String route, Class<?> type, Findings findings) {
    HandlerMethod none = new HandlerMethod(Key.of(type), List.of(), Set.of());
    check(route, type.getSimpleName(), none.places(), findings);
    return ofType(type, none);
  }

  private static void check(
      String route, String handler, List<AnnotatedElement> places, Findings findings) {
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
  }

  /** Returns the rules of a type and its supertypes, without those that a subtype has replaced. */
  private static List<AccessRule> ofType(Class<?> type, HandlerMethod handler) {
    List<Class<?>> ruling =
        HandlerMethod.hierarchy(type).stream()
            .filter(owner -> !AccessRule.on(owner).isEmpty() && !isForOtherRoutes(owner, handler))
            .toList();
    return ruling.stream()
        .filter(
            owner ->
                ruling.stream().noneMatch(other -> other != owner && owner.isAssignableFrom(other)))
        .flatMap(owner -> AccessRule.on(owner).stream())
        .toList();
  }

  /** The rule of an interface that has routes is for those routes alone. */
  private static boolean isForOtherRoutes(Class<?> owner, HandlerMethod handler) {
    return owner.isInterface()
        && handler.declarations().stream()
            .noneMatch(each -> each.getDeclaringClass().isAssignableFrom(owner))
        && HandlerMethod.allOf(owner, Set.of()).stream().anyMatch(each -> !each.routes().isEmpty());
  }

  private static void report(
      String claim, String fix, String route, String handler, Findings findings) {
    findings.problems.add(
        new Problem("unenforced-guard", claim, List.of(route + " -> " + handler), fix));
  }
}
