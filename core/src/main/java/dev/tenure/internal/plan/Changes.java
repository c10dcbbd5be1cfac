package dev.tenure.internal.plan;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the nodes of a child container that differ from its parent's, or reach one that does.
 *
 * <p>The others use the parent's own steps. So a provider in a parent's singleton finds the same
 * per-request object in a child's scope as the child does, yet never one that was built from the
 * child's bindings.
 */
final class Changes {
  private Changes() {}

  /** {@code earlier} has the changed nodes that the graph refers to but does not have. */
  static Set<Node> in(Linked graph, Set<Node> earlier) {
    Map<Node, List<Node>> dependents = new HashMap<>();
    Deque<Node> pending = new ArrayDeque<>();
    for (Node node : graph.nodes()) {
      for (Edge edge : node.edges()) {
        dependents.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(node);
        if (earlier.contains(edge.to())) {
          pending.add(node);
        }
      }
      if (differs(node, graph)) {
        pending.add(node);
      }
    }
    Set<Node> changed = new HashSet<>();
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      if (changed.add(node)) {
        pending.addAll(dependents.getOrDefault(node, List.of()));
      }
    }
    return changed;
  }

  private static boolean differs(Node node, Linked graph) {
    Node original = graph.inParent(node);
    if (node.level() == graph.level()) {
      return true;
    } else if (original == null) {
      // An assisted product, or a contribution's Provider, has no key of its own, and differs only
      // by what it needs.
      return node.declaration() != null
          || graph.byKey().get(node.key()) == node
          || node.kind() == Graph.Kind.CALL
          || node.isTask();
    }
    return !(node.origin() instanceof Origin.Inherited)
        && (original.kind() != node.kind()
            || !targets(original).equals(targets(node))
            || node.stages().size() > original.stages().size()
            || !hooks(original).containsAll(hooks(node))
            || isAliasedAnew(original, node, graph));
  }

  /** An object keeps what an alias gave it in the parent, unless the child aliases it otherwise. */
  private static boolean isAliasedAnew(Node original, Node node, Linked graph) {
    for (Node alias : original.hookedAliases()) {
      Node own = graph.node(alias.key());
      if (own != null && own.declaration() != alias.declaration() && own.aliasTarget() == node) {
        return true;
      }
    }
    return false;
  }

  private static List<Key<?>> targets(Node node) {
    List<Key<?>> keys = new ArrayList<>();
    for (Edge edge : node.ownEdges()) {
      keys.add(edge.to().key());
    }
    return keys;
  }

  /** Lists the hooks that a node may have from its aliases. */
  private static List<Object> hooks(Node node) {
    List<Object> hooks = new ArrayList<>(node.hooks().afterUse);
    for (Node alias : node.hookedAliases()) {
      hooks.addAll(alias.hooks().onSuccess);
      hooks.addAll(alias.hooks().onClose);
    }
    return hooks;
  }
}
