package dev.tenure.servlet.internal.install;

import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.declare.Guards;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a controller that is bound to a class with rules or guards which its routes cannot see.
 */
final class HiddenRules {
  private HiddenRules() {}

  /** With a container, the classes of ready instances are seen too. */
  static void refuse(
      Graph graph, @Nullable Container container, List<Endpoint> endpoints, Guards guards) {
    List<Problem> problems = new ArrayList<>();
    Set<Key<?>> seen = new HashSet<>();
    for (Endpoint route : endpoints) {
      Key<?> controller =
          route.upgradesTo() == null ? route.call().receiver() : Key.of(route.upgradesTo());
      if (!seen.add(controller)) {
        continue;
      }
      Graph.Node node = graph.node(controller).orElse(null);
      while (node != null && node.kind() == Graph.Kind.ALIAS) {
        node = node.dependencies().get(0).target();
      }
      // A lambda's route has been declared by the class of its instance.
      if (node != null && controller.rawType() != Handler.class) {
        Class<?> bound =
            container != null && node.kind() == Graph.Kind.INSTANCE
                ? container.resolve(node.key()).getClass()
                : node.key().rawType();
        if (guards.hasMoreThan(bound, controller.rawType())) {
          problems.add(problem(bound, controller, route));
        }
      }
    }
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
  }

  private static Problem problem(Class<?> bound, Key<?> controller, Endpoint route) {
    return new Problem(
        "unenforced-guard",
        "Nothing would enforce the access rules or guards of "
            + bound.getSimpleName()
            + ", since its routes are those of "
            + controller
            + ".",
        List.of(),
        route.upgradesTo() == null
            ? "Give " + bound.getSimpleName() + " itself to WebApp.Builder.controller."
            : "Register " + bound.getSimpleName() + " itself as the endpoint.");
  }
}
