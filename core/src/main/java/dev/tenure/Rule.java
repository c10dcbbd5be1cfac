package dev.tenure;

import java.util.List;

/** An application's own check over the graph, run at start-up before anything is built. */
@FunctionalInterface
public interface Rule {
  /**
   * Returns the problems found, or an empty list.
   *
   * @param graph may have cycles, and lacks the dependencies that are missing
   */
  List<Problem> check(Graph graph);
}
