package dev.tenure.internal.check;

import dev.tenure.Graph;
import dev.tenure.Problem;
import dev.tenure.Rule;
import dev.tenure.internal.declare.Declared;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.view.GraphView;
import java.util.List;

/** Runs the application's rules. */
final class OwnRules {
  private OwnRules() {}

  static void check(Linked graph, List<Finding> findings) {
    if (graph.catalog().rules().isEmpty()) {
      return;
    }
    Graph view = GraphView.of(graph, graph.warnings());
    for (Declared<Rule> rule : graph.catalog().rules()) {
      try {
        for (Problem problem : List.copyOf(rule.value().check(view))) {
          findings.add(new Finding(problem, null));
        }
      } catch (RuntimeException e) {
        findings.add(
            new Finding(
                new Problem(
                    "failed",
                    "The rule at " + rule.source() + " failed: " + e,
                    List.of(),
                    "A rule must cope with cycles and missing dependencies."),
                null));
      }
    }
  }
}
