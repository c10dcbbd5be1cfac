package dev.tenure.internal.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Sorts nodes so that dependencies come first, without recursion. */
public final class BuildOrder {
  private BuildOrder() {}

  /**
   * Returns {@code nodes} in that order. Edges that leave them, or close a loop, are passed over.
   *
   * @param deferredToo whether deferred edges count
   */
  public static List<Node> of(List<Node> nodes, boolean deferredToo) {
    List<Node> order = new ArrayList<>(nodes.size());
    Set<Node> unvisited = new HashSet<>(nodes);
    Deque<Node> path = new ArrayDeque<>();
    Deque<Iterator<Edge>> rest = new ArrayDeque<>();
    for (Node root : nodes) {
      if (unvisited.remove(root)) {
        path.push(root);
        rest.push(root.edges.iterator());
      }
      while (!path.isEmpty()) {
        if (rest.element().hasNext()) {
          Edge edge = rest.element().next();
          if ((deferredToo || !edge.deferred()) && unvisited.remove(edge.to())) {
            path.push(edge.to());
            rest.push(edge.to().edges.iterator());
          }
        } else {
          rest.pop();
          order.add(path.pop());
        }
      }
    }
    return order;
  }
}
