package dev.tenure.internal.check;

import dev.tenure.Problem;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import java.util.ArrayList;
import java.util.List;

/** Runs every rule over a graph. Each takes time linear in the graph. */
public final class Checks {
  private Checks() {}

  /** Returns the problems, and adds the warnings to the graph. */
  public static List<Finding> run(Linked graph) {
    List<Finding> findings = new ArrayList<>(graph.findings());
    Contradictions.check(graph, findings);
    Cycles.check(graph, findings);
    Captives.check(graph, findings);
    MissingKeys.check(graph, findings);
    AbsentBindings.check(graph, findings);
    NotConstructed.check(graph, findings);
    Depth.check(graph, findings);
    IdleHooks.check(graph);
    IgnoredAnnotations.check(graph);
    if (graph.base() != null) {
      LateState.check(graph, findings);
    }
    if (graph.base() == null || (graph.settings().isJustInTime() && findings.isEmpty())) {
      OwnRules.check(graph, findings);
    }
    if (graph.settings().isStrict()) {
      for (Problem warning : graph.warnings()) {
        findings.add(new Finding(warning, null));
      }
    }
    return findings;
  }
}
