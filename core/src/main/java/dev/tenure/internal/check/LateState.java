package dev.tenure.internal.check;

import dev.tenure.Graph;
import dev.tenure.Problem;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Paths;
import java.util.List;

/** Refuses the keys, first seen after start-up, whose objects the container would have to keep. */
final class LateState {
  private LateState() {}

  static void check(Linked graph, List<Finding> findings) {
    for (Node node : graph.nodes()) {
      // Another thread could see an instance before its members were there.
      boolean needsStartUp =
          node.kind() == Graph.Kind.INSTANCE && node.edges().stream().anyMatch(Edge::deferred);
      if (node.hasState() && (needsStartUp || !graph.settings().isJustInTime())) {
        findings.add(
            new Finding(
                new Problem(
                    "missing",
                    node
                        + " is "
                        + node.lifetime()
                        + ", but it was not part of the graph at start-up.",
                    Paths.to(node),
                    "Bind it, or name it with require()."),
                node));
      }
    }
  }
}
