package dev.tenure.guice.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Finds the sets of nodes in which each leads to each other one, and to itself. */
final class Tangles {
  private final Function<Node, List<Node>> edges;
  private final Set<Node> unvisited;
  private final Map<Node, Integer> onPath = new HashMap<>();
  private final List<Node> path = new ArrayList<>();
  private final List<Set<Node>> found = new ArrayList<>();

  private Tangles(List<Node> nodes, Function<Node, List<Node>> edges) {
    this.edges = edges;
    this.unvisited = new HashSet<>(nodes);
  }

  /** Edges to other nodes than these are not followed. */
  static List<Set<Node>> among(List<Node> nodes, Function<Node, List<Node>> edges) {
    Tangles tangles = new Tangles(nodes, edges);
    for (Node node : nodes) {
      if (tangles.unvisited.contains(node)) {
        tangles.visit(node);
      }
    }
    return tangles.found;
  }

  /** Returns the lowest position on the path that the node leads to. */
  private int visit(Node node) {
    unvisited.remove(node);
    int position = path.size();
    onPath.put(node, position);
    path.add(node);
    int lowest = Integer.MAX_VALUE;
    for (Node next : edges.apply(node)) {
      int reached =
          unvisited.contains(next) ? visit(next) : onPath.getOrDefault(next, Integer.MAX_VALUE);
      lowest = Math.min(lowest, reached);
    }
    if (lowest < position) {
      return lowest;
    }
    List<Node> tangle = path.subList(position, path.size());
    if (lowest == position) {
      found.add(new LinkedHashSet<>(tangle));
    }
    for (Node member : tangle) {
      onPath.remove(member);
    }
    tangle.clear();
    return Integer.MAX_VALUE;
  }
}
