package dev.tenure.internal.plan;

import dev.tenure.Graph;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the slots of a scope and the cells of a frame.
 *
 * <p>A child container goes on from its parent's numbers, and keeps those of the nodes that it
 * leaves as they are. So a provider in a parent's singleton finds the same per-request object in a
 * child's scope as the child does, yet never one that was built from the child's bindings.
 */
final class Layout {
  private final Map<Node, Integer> slots = new HashMap<>();
  private final Map<Node, Integer> cells = new HashMap<>();
  private final Map<Node, Integer> supplied = new HashMap<>();
  private final Linked graph;
  private final @Nullable Layout parent;
  private final Set<Node> changed;
  private int slotCount;
  private int cellCount;

  Layout(Linked graph, @Nullable Layout parent) {
    this.graph = graph;
    this.parent = parent;
    this.changed = parent == null ? Set.of() : changed(graph);
    this.slotCount = parent == null ? 0 : parent.slotCount;
    this.cellCount = parent == null ? 0 : parent.cellCount;
  }

  int slotCount() {
    return slotCount;
  }

  /** The slot of a supplied value. It does not depend on the steps that a child adds to it. */
  int suppliedSlot(Node node) {
    Node original = graph.inParent(node);
    Integer slot =
        parent != null && original != null && original.declaration() == node.declaration()
            ? parent.supplied.get(original)
            : null;
    return remember(supplied, node, slot == null ? slotCount++ : slot);
  }

  int slot(Node node) {
    Integer slot =
        parent == null || changed.contains(node) ? null : parent.slots.get(graph.inParent(node));
    return remember(slots, node, slot == null ? slotCount++ : slot);
  }

  int cell(Node node) {
    Integer cell =
        parent == null || changed.contains(node) ? null : parent.cells.get(graph.inParent(node));
    return remember(cells, node, cell == null ? cellCount++ : cell);
  }

  private static int remember(Map<Node, Integer> numbers, Node node, int number) {
    numbers.put(node, number);
    return number;
  }

  /** Returns the nodes of a child that differ from the parent's, or reach one that does. */
  private static Set<Node> changed(Linked graph) {
    Map<Node, List<Node>> dependents = new HashMap<>();
    Deque<Node> pending = new ArrayDeque<>();
    for (Node node : graph.nodes()) {
      for (Edge edge : node.edges()) {
        dependents.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(node);
      }
      if (differs(node, graph)) {
        pending.add(node);
      }
    }
    Set<Node> changed = new HashSet<>();
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      if (changed.add(node)) {
        pending.addAll(dependents.getOrDefault(node, List.of()));
      }
    }
    return changed;
  }

  private static boolean differs(Node node, Linked graph) {
    Node original = graph.inParent(node);
    if (node.level() == graph.level()) {
      return true;
    } else if (original == null) {
      // An assisted factory's product has no key of its own, and differs only by what it needs.
      return node.declaration() != null || node.kind() != Graph.Kind.CONSTRUCTOR;
    }
    return !(node.origin() instanceof Origin.Inherited)
        && original.edges().size() != node.edges().size();
  }
}
