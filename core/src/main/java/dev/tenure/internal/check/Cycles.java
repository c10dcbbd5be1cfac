package dev.tenure.internal.check;

import dev.tenure.Problem;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds objects that need themselves. Loops that share a node count as one problem. */
final class Cycles {
  private static final int UNVISITED = -1;
  private static final int DONE = -2;

  private Cycles() {}

  static void check(Linked graph, List<Finding> findings) {
    // For each node, its position on the current path, or one of the two marks.
    Map<Node, Integer> state = new HashMap<>();
    for (Node node : graph.nodes()) {
      state.put(node, UNVISITED);
    }
    for (Node root : graph.nodes()) {
      if (state.getOrDefault(root, DONE) == UNVISITED) {
        walk(root, state, findings);
      }
    }
  }

  private static void walk(Node root, Map<Node, Integer> state, List<Finding> findings) {
    List<Visit> path = new ArrayList<>();
    path.add(new Visit(root, -1));
    state.put(root, 0);
    while (!path.isEmpty()) {
      int top = path.size() - 1;
      Visit visit = path.get(top);
      if (visit.next == visit.node.edges().size()) {
        state.put(path.remove(top).node, DONE);
        continue;
      }
      Edge edge = visit.node.edges().get(visit.next++);
      int position = edge.deferred() ? DONE : state.getOrDefault(edge.to(), DONE);
      if (position == UNVISITED) {
        state.put(edge.to(), path.size());
        path.add(new Visit(edge.to(), visit.reportedUpTo));
      } else if (position > visit.reportedUpTo) {
        findings.add(finding(path.subList(position, path.size())));
        for (int i = position; i <= top; i++) {
          path.get(i).reportedUpTo = i;
        }
      }
    }
  }

  private static Finding finding(List<Visit> loop) {
    List<Edge> edges = new ArrayList<>();
    for (Visit visit : loop) {
      edges.add(visit.node.edges().get(visit.next - 1));
    }
    while (edges.get(0).from().kind() == null) {
      Collections.rotate(edges, -1);
    }
    Node start = edges.get(0).from();
    return new Finding(
        new Problem(
            "cycle",
            start + " needs itself in order to be built.",
            Paths.steps(edges),
            "Inject a Provider at one of these steps, and call it after construction."),
        start);
  }

  private static final class Visit {
    final Node node;
    int next;

    /** The highest position, up to this one, of a node on a loop that has been reported. */
    int reportedUpTo;

    Visit(Node node, int reportedUpTo) {
      this.node = node;
      this.reportedUpTo = reportedUpTo;
    }
  }
}
