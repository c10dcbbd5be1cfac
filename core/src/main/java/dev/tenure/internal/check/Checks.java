package dev.tenure.internal.check;

import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import java.util.ArrayList;
import java.util.List;

/** Runs every rule over a graph. Each takes time linear in the graph. */
public final class Checks {
  private Checks() {}

  public static List<Finding> run(Linked graph) {
    List<Finding> findings = new ArrayList<>(graph.findings());
    Contradictions.check(graph, findings);
    Cycles.check(graph, findings);
    Captives.check(graph, findings);
    MissingKeys.check(graph, findings);
    Depth.check(graph, findings);
    if (graph.base() == null) {
      OwnRules.check(graph, findings);
    } else {
      LateState.check(graph, findings);
    }
    return findings;
  }
}
