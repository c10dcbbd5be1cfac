package dev.tenure.internal.check;

import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Warns of objects that are built without the {@code onSuccess} hook that was meant for them. */
final class IdleHooks {
  private IdleHooks() {}

  static void check(Linked graph) {
    List<Node> nodes = graph.withDependencies();
    boolean hooked = false;
    for (Node node : nodes) {
      hooked |= !node.hooks().onSuccess.isEmpty();
    }
    if (hooked) {
      heldBySingletons(graph);
      bypassedAliases(graph, nodes);
    }
  }

  private static void heldBySingletons(Linked graph) {
    Map<Node, Edge> reachedBy = new HashMap<>();
    Deque<Node> pending = new ArrayDeque<>();
    for (Node node : graph.nodes()) {
      if (node.lifetime() == Lifetime.SINGLETON) {
        pending.add(node);
      }
    }
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      for (Edge edge : node.edges()) {
        Node held = edge.to();
        boolean shortLived =
            held.lifetime() == Lifetime.PER_DEPENDENCY || held.lifetime() == Lifetime.PER_RESOLVE;
        if (!edge.deferred() && shortLived && reachedBy.putIfAbsent(held, edge) == null) {
          pending.add(held);
          if (hasHook(held)) {
            graph.warnings().add(neverSucceeds(edge, reachedBy));
          }
        }
      }
    }
  }

  private static boolean hasHook(Node node) {
    return (node.heir() == null && !node.hooks().onSuccess.isEmpty())
        || node.hookedAliases().stream().anyMatch(alias -> !alias.hooks().onSuccess.isEmpty());
  }

  private static Problem neverSucceeds(Edge last, Map<Node, Edge> reachedBy) {
    List<Edge> path = new ArrayList<>();
    for (Edge edge = last; edge != null; edge = reachedBy.get(edge.from())) {
      path.add(0, edge);
    }
    Edge first = path.get(0);
    return new Problem(
        "ignored",
        "The onSuccess hook of "
            + last.to()
            + " never runs for the one that "
            + first.from()
            + " (SINGLETON) holds.",
        Paths.steps(path),
        "Inject "
            + first.to().key().asProvider()
            + " into "
            + first.from()
            + ", and call it within a scope.");
  }

  /** An alias keeps its hooks if its target's objects are not all its own. */
  private static void bypassedAliases(Linked graph, List<Node> nodes) {
    Map<Node, Node> aliasOf = new HashMap<>();
    for (Node node : nodes) {
      Node target = node.aliasTarget();
      if (target != null
          && node.heir() == null
          && !node.isFresh()
          && !node.hooks().onSuccess.isEmpty()) {
        aliasOf.putIfAbsent(target, node);
      }
    }
    for (Node node : aliasOf.isEmpty() ? List.<Node>of() : graph.nodes()) {
      for (Edge edge : node.edges()) {
        Node alias = node.aliasTarget() == edge.to() ? null : aliasOf.remove(edge.to());
        if (alias != null) {
          graph
              .warnings()
              .add(
                  new Problem(
                      "ignored",
                      "The onSuccess hook of "
                          + alias
                          + " does not run where "
                          + edge.to()
                          + " is injected under its own key.",
                      List.of(alias.describe(), Paths.line(edge)),
                      "Move the hook to the binding of "
                          + edge.to()
                          + ", or inject "
                          + alias
                          + " there."));
        }
      }
    }
  }
}
