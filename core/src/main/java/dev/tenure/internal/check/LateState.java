package dev.tenure.internal.check;

import dev.tenure.Graph;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Paths;
import java.util.List;

/** Nothing is added to a built container, so what is linked later can have no object to keep. */
final class LateState {
  private LateState() {}

  static void check(Linked graph, List<Finding> findings) {
    for (Node node : graph.nodes()) {
      boolean keepsNothing =
          node.lifetime() == Lifetime.PER_DEPENDENCY
              || node.isPlainAlias()
              || (node.kind() == Graph.Kind.INSTANCE
                  && node.edges().isEmpty()
                  && node.stages().isEmpty());
      if (!keepsNothing && !node.isTask()) {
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
