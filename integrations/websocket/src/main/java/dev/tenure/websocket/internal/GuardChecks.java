package dev.tenure.websocket.internal;

import dev.tenure.Problem;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses access rules on an endpoint, which would look like protection and give none. */
final class GuardChecks {
  private static final Set<String> RULES =
      Set.of(
          "jakarta.annotation.security.RolesAllowed",
          "jakarta.annotation.security.DenyAll",
          "jakarta.servlet.annotation.ServletSecurity",
          "javax.annotation.security.RolesAllowed",
          "javax.annotation.security.DenyAll");

  private GuardChecks() {}

  static List<Problem> check(Settings settings) {
    return Classes.hierarchy(settings.type())
        .flatMap(
            c -> Stream.<AnnotatedElement>concat(Stream.of(c), Stream.of(c.getDeclaredMethods())))
        .flatMap(element -> Stream.of(element.getDeclaredAnnotations()))
        .map(Annotation::annotationType)
        .filter(rule -> RULES.contains(rule.getName()))
        .map(Class::getSimpleName)
        .distinct()
        .sorted()
        .map(
            rule ->
                new Problem(
                    "unenforced-guard",
                    "Nothing would enforce the @"
                        + rule
                        + " in "
                        + settings.type().getSimpleName()
                        + ".",
                    List.of(settings.label()),
                    "Replace it with a security-constraint for the path, or check the role in a"
                        + " configurator's modifyHandshake and throw."))
        .toList();
  }
}
