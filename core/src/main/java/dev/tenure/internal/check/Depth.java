package dev.tenure.internal.check;

import dev.tenure.Problem;
import dev.tenure.internal.link.BuildOrder;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Building recurses along a chain of dependencies, so the longest must fit a thread's stack. */
final class Depth {
  private static final int LIMIT = 600;

  private Depth() {}

  static void check(Linked graph, List<Finding> findings) {
    Map<Node, Integer> depths = new HashMap<>();
    Map<Node, Edge> deepest = new HashMap<>();
    Node worst = null;
    int worstDepth = LIMIT;
    for (Node node : BuildOrder.of(graph.withDependencies(), false)) {
      int below = 0;
      for (Edge edge : node.edges()) {
        int depth = edge.deferred() ? 0 : depths.getOrDefault(edge.to(), 0);
        if (depth > below) {
          below = depth;
          deepest.put(node, edge);
        }
      }
      // An interface and the class behind it are one link of the chain.
      Node target = node.aliasTarget();
      boolean free = target != null && target.aliasTarget() == null && node.isPlainAlias();
      int depth = below + (free ? 0 : 1) + node.stages().size();
      depths.put(node, depth);
      if (depth > worstDepth) {
        worst = node;
        worstDepth = depth;
      }
    }
    if (worst != null) {
      List<Edge> chain = new ArrayList<>();
      for (Edge edge = deepest.get(worst); edge != null; edge = deepest.get(edge.to())) {
        chain.add(edge);
      }
      findings.add(
          new Finding(
              new Problem(
                  "too-deep",
                  worst
                      + " starts a chain of "
                      + worstDepth
                      + " dependencies, and the limit is "
                      + LIMIT
                      + ".",
                  chain.isEmpty() ? List.of(worst.describe()) : Paths.steps(chain),
                  "Shorten the chain, or split it with a Provider."),
              worst));
    }
  }
}
