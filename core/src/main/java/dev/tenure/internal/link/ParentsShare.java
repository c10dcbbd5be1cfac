package dev.tenure.internal.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Hands a just-in-time parent the keys that its child has picked up and has no bearing on.
 * Otherwise, whether the two shared an object would depend on which of them met its key first.
 */
final class ParentsShare {
  private ParentsShare() {}

  /** Returns true if the parent has taken on a key, so that the child must be linked again. */
  static boolean handOver(Linked graph) {
    Linked parent = graph.parent;
    if (parent == null || !parent.settings().isJustInTime()) {
      return false;
    }
    boolean taken = false;
    for (Node node : graph.byKey.values()) {
      if (node.hasState()
          && !graph.catalog().bindings.containsKey(node.key())
          && parent.node(node.key()) == null
          && !reachesOwnBinding(node, graph)) {
        parent.additions().tryToAdd(node.key());
        taken |= parent.node(node.key()) != null;
      }
    }
    return taken;
  }

  private static boolean reachesOwnBinding(Node start, Linked graph) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(start));
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      if (node.level == graph.level) {
        return true;
      } else if (seen.add(node)) {
        node.edges.forEach(edge -> pending.add(edge.to()));
      }
    }
    return false;
  }
}
