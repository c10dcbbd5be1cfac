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
import java.util.Objects;

/** Warns of objects that are built without the {@code onSuccess} hook that was meant for them. */
public final class IdleHooks {
  private IdleHooks() {}

  static void check(Linked graph) {
    boolean hooked = false;
    for (Node node : graph.withDependencies()) {
      hooked |= hasHook(node);
    }
    if (hooked) {
      heldBySingletons(graph);
    }
    Map<Node, Node> aliasOf =
        aliasesThatKeepTheirHooks(Objects.requireNonNullElse(graph.base(), graph));
    if (graph.base() != null) {
      aliasOf.putAll(aliasesThatKeepTheirHooks(graph));
    }
    for (Node node : aliasOf.isEmpty() ? List.<Node>of() : graph.nodes()) {
      for (Edge edge : node.edges()) {
        Node alias = node.aliasTarget() == edge.to() ? null : aliasOf.remove(edge.to());
        if (alias != null) {
          graph
              .warnings()
              .add(bypassed(alias, edge.to(), List.of(alias.describe(), Paths.line(edge))));
        }
      }
    }
  }

  /**
   * Returns the warning for each node whose object would miss a hook if it were resolved by hand.
   */
  public static Map<Node, Problem> ifAskedForByHand(Linked graph) {
    Map<Node, Problem> warnings = new HashMap<>();
    for (Map.Entry<Node, Node> entry : aliasesThatKeepTheirHooks(graph).entrySet()) {
      Node alias = entry.getValue();
      warnings.put(entry.getKey(), bypassed(alias, entry.getKey(), List.of(alias.describe())));
    }
    return warnings;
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

  /** Returns them by their targets. */
  private static Map<Node, Node> aliasesThatKeepTheirHooks(Linked graph) {
    Map<Node, Node> aliasOf = new HashMap<>();
    for (Node node : graph.nodes()) {
      Node target = node.aliasTarget();
      if (target != null
          && node.heir() == null
          && !node.isFresh()
          && !node.hooks().onSuccess.isEmpty()) {
        aliasOf.putIfAbsent(target, node);
      }
    }
    return aliasOf;
  }

  private static Problem bypassed(Node alias, Node target, List<String> path) {
    return new Problem(
        "ignored",
        "The onSuccess hook of "
            + alias
            + " does not run where "
            + target
            + " is asked for by its own key.",
        path,
        "Move the hook to the binding of " + target + ", or ask for " + alias + " there.");
  }
}
