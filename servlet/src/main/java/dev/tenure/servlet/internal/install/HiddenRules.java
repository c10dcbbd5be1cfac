package dev.tenure.servlet.internal.install;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.guard.AccessRule;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Refuses a controller that is bound to a class with access rules which its routes cannot see. */
final class HiddenRules {
  private HiddenRules() {}

  static void refuse(Graph graph, List<Endpoint> endpoints) {
    List<Problem> problems = new ArrayList<>();
    for (Key<?> controller :
        endpoints.stream().map(route -> route.call().receiver()).distinct().toList()) {
      Graph.Node node = graph.node(controller).orElse(null);
      while (node != null && node.kind() == Graph.Kind.ALIAS) {
        node = node.dependencies().get(0).target();
        Class<?> bound = node.key().rawType();
        if (hasRulesBelow(controller.rawType(), bound)) {
          problems.add(
              new Problem(
                  "unenforced-guard",
                  "Nothing would enforce the access rules of "
                      + bound.getSimpleName()
                      + ", since its routes are those of "
                      + controller
                      + ".",
                  List.of(),
                  "Give " + bound.getSimpleName() + " itself to WebApp.Builder.controller."));
        }
      }
    }
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
  }

  private static boolean hasRulesBelow(Class<?> controller, Class<?> bound) {
    for (Class<?> at = bound;
        at != null && !at.isAssignableFrom(controller);
        at = at.getSuperclass()) {
      if (Stream.<AnnotatedElement>concat(Stream.of(at), Stream.of(at.getDeclaredMethods()))
          .flatMap(place -> AccessRule.on(place).stream())
          .anyMatch(rule -> rule.roles() != null)) {
        return true;
      }
    }
    return false;
  }
}
