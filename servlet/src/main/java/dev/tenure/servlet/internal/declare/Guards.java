package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Problem;
import dev.tenure.servlet.Guard;
import dev.tenure.servlet.internal.declare.Extensions.Extension;
import dev.tenure.servlet.internal.guard.AccessRule;
import dev.tenure.servlet.internal.guard.CrossSite;
import dev.tenure.servlet.internal.guard.Guarding;
import dev.tenure.servlet.internal.guard.RouteGuard;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The guards that a builder has collected, and which routes each covers. */
public final class Guards {
  /** A guard for the routes with an annotation, or else for those under a prefix. */
  private record Registration(
      @Nullable Class<? extends Annotation> mark,
      List<String> prefix,
      Extension<Guard> guard,
      String place) {
    boolean covers(String pattern, List<AnnotatedElement> places) {
      return mark != null
          ? places.stream().anyMatch(place -> place.getAnnotationsByType(mark).length > 0)
          : startsWith(pattern, /* isPattern= */ true);
    }

    boolean startsWith(String path, boolean isPattern) {
      String[] segments = path.split("/", -1);
      for (int i = 0; i < prefix.size(); i++) {
        if (i + 1 >= segments.length) {
          return false;
        }
        String segment = segments[i + 1];
        if (isPattern && segment.startsWith("{*")) {
          return true;
        }
        if (!segment.equals(prefix.get(i))
            && !prefix.get(i).startsWith("{")
            && !(isPattern && segment.startsWith("{"))) {
          return false;
        }
      }
      return true;
    }

    RouteGuard toRouteGuard() {
      Class<?> type = guard.type();
      String name =
          type.isSynthetic() || type.isAnonymousClass()
              ? "the lambda at " + place
              : type.getSimpleName();
      return new RouteGuard(
          name, guard.key(), guard.source(), path -> startsWith(path, /* isPattern= */ false));
    }
  }

  private final List<Registration> registrations = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private boolean requiresAccessRules;

  Guards() {}

  /** Adds a guard for the routes with an annotation. */
  public void add(Class<? extends Annotation> mark, Class<? extends Guard> guard) {
    add(mark, Extension.bound(guard));
  }

  /** Adds a guard for the routes with an annotation. */
  public void add(Class<? extends Annotation> mark, Guard guard) {
    add(mark, Extension.ready(guard));
  }

  /** Adds a guard for the routes under a path. */
  public void add(String prefix, Class<? extends Guard> guard) {
    add(prefix, Extension.bound(guard));
  }

  /** Adds a guard for the routes under a path. */
  public void add(String prefix, Guard guard) {
    add(prefix, Extension.ready(guard));
  }

  /** Tells whether a class has access rules or guards' annotations that a supertype of it lacks. */
  public boolean hasMoreThan(Class<?> subtype, Class<?> supertype) {
    return HandlerMethod.hierarchy(subtype).stream()
        .filter(owner -> !owner.isAssignableFrom(supertype))
        .<AnnotatedElement>flatMap(
            owner -> Stream.concat(Stream.of(owner), Stream.of(owner.getDeclaredMethods())))
        .anyMatch(this::isGuarded);
  }

  private boolean isGuarded(AnnotatedElement place) {
    return AccessRule.on(place).stream().anyMatch(rule -> rule.roles() != null)
        || registrations.stream()
            .anyMatch(each -> each.mark != null && each.covers("", List.of(place)));
  }

  /** Makes a route with no access rule a problem. */
  public void requireAccessRules() {
    requiresAccessRules = true;
  }

  /** Tells whether a route with no access rule is a problem. */
  public boolean requiresAccessRules() {
    return requiresAccessRules;
  }

  /** Returns the names of the guards that cover a route. */
  public List<String> covering(String pattern, List<AnnotatedElement> places) {
    return registrations.stream()
        .filter(each -> each.covers(pattern, places))
        .map(each -> each.toRouteGuard().label())
        .toList();
  }

  /** Returns the guards as they are now. */
  public Guards copy() {
    Guards copy = new Guards();
    copy.registrations.addAll(registrations);
    copy.requiresAccessRules = requiresAccessRules;
    return copy;
  }

  private void add(Class<? extends Annotation> mark, Extension<Guard> guard) {
    String place = Declarations.caller();
    if (Extensions.isKeptAtRunTime(mark)) {
      registrations.add(new Registration(mark, List.of(), guard, place));
    } else {
      report(
          "unenforced-guard",
          "@" + mark.getSimpleName() + " has a guard, but is not kept at run time.",
          place,
          "Mark it with @Retention(RUNTIME).");
    }
  }

  private void add(String prefix, Extension<Guard> guard) {
    String place = Declarations.caller();
    // A servlet's spelling means the same.
    String path = prefix.replaceFirst("/\\*{0,2}$", "");
    if (!path.isEmpty() && (path.contains("*") || PathPattern.flaw(path) != null)) {
      report(
          "route-path",
          "The prefix " + prefix + " of a guard is not a path.",
          place,
          "Write whole segments, as in /admin or /shops/{id}/orders.");
    } else {
      registrations.add(
          new Registration(null, Stream.of(path.split("/", -1)).skip(1).toList(), guard, place));
    }
  }

  private void report(String code, String claim, String place, String fix) {
    problems.add(new Problem(code, claim, List.of("registered at " + place), fix));
  }

  /** Returns a route's guards: its access rules, and then those that cover it. */
  Guarding of(
      String route,
      String handler,
      List<AccessRule> rules,
      List<AnnotatedElement> places,
      Findings findings) {
    if (rules.isEmpty() && requiresAccessRules) {
      findings.problems.add(
          new Problem(
              "no-access-rule",
              route + " does not say who may use it.",
              List.of(route + " -> " + handler),
              "Put @RolesAllowed, @PermitAll or @DenyAll on a controller or its method. Make a lambda such a method, and give the inspector a role."));
    }
    List<RouteGuard> guards = new ArrayList<>();
    for (AccessRule rule : rules) {
      if (rule.roles() != null) {
        guards.add(new RouteGuard(rule.toString(), null, scope -> rule, path -> true));
      }
    }
    String pattern = route.substring(route.indexOf(' ') + 1);
    registrations.stream()
        .filter(each -> each.covers(pattern, places))
        .forEach(each -> guards.add(each.toRouteGuard()));
    return new Guarding(List.copyOf(guards), places);
  }

  /** Returns the guards of an upgrade, which is the only request that its endpoint ever sees. */
  Guarding ofUpgrade(
      String route, Class<?> type, @Nullable CrossSite crossSite, Findings findings) {
    String name = type.getSimpleName();
    HandlerMethod.hierarchy(type).stream()
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(this::isGuarded)
        .map(method -> method.getDeclaringClass().getSimpleName() + "." + method.getName())
        .distinct()
        .sorted()
        .forEach(
            method ->
                findings.problems.add(
                    new Problem(
                        "unenforced-guard",
                        "Nothing would enforce the access rule or guard on " + method + ".",
                        List.of(route + " -> " + name),
                        "Move it to the class " + name + ", where it holds for the handshake.")));
    List<AnnotatedElement> places = List.copyOf(HandlerMethod.hierarchy(type));
    List<RouteGuard> guards = new ArrayList<>();
    if (crossSite != null) {
      guards.add(new RouteGuard("refuseCrossSiteRequests", null, scope -> crossSite, path -> true));
    }
    guards.addAll(
        of(route, name, AccessRules.of(route, type, findings), places, findings).guards());
    return new Guarding(List.copyOf(guards), places);
  }

  void declare(Binder binder, List<Endpoint> endpoints) {
    problems.forEach(binder::report);
    for (Registration each : registrations) {
      if (each.guard.key() != null) {
        binder.require(each.guard.key());
      }
      if (endpoints.stream()
          .noneMatch(route -> each.covers(route.pattern(), route.guarding().places()))) {
        binder.warn(
            new Problem(
                "unenforced-guard",
                "The guard " + each.toRouteGuard().label() + " covers no route.",
                List.of("registered at " + each.place),
                "Correct its prefix or annotation. For servlets and static files, use a filter."));
      }
    }
  }
}
