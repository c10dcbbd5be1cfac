package dev.tenure.internal.check;

import dev.tenure.Problem;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds injection points that need a key which may be absent, and could not be told so. */
final class AbsentBindings {
  private AbsentBindings() {}

  static void check(Linked graph, List<Finding> findings) {
    Map<Node, List<Edge>> unready = new LinkedHashMap<>();
    for (Node node : graph.nodes()) {
      for (Edge edge : node.edges()) {
        if (edge.to().absence() != Node.Absence.NEVER
            && edge.to().whenNeeded() == null
            && !takesAbsence(edge)) {
          unready.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(edge);
        }
      }
    }
    for (Map.Entry<Node, List<Edge>> entry : unready.entrySet()) {
      Node node = entry.getKey();
      Problem problem =
          new Problem(
              "absent",
              node + " may be absent, but it is needed where null is not allowed.",
              MissingKeys.paths(entry.getValue()),
              "Ask for "
                  + node.key().asOptional()
                  + " there, or mark the field or parameter with a run-time @Nullable, such as Jakarta's.");
      if (node.absence() == Node.Absence.DECLARED) {
        findings.add(new Finding(problem, node));
      } else {
        graph.warnings().add(problem);
      }
    }
  }

  private static boolean takesAbsence(Edge edge) {
    Node from = edge.from();
    return from.origin() instanceof Origin.OptionalOf
        || (from.aliasTarget() != null && from.edges().get(0).equals(edge))
        || edge.site().isNullable();
  }
}
