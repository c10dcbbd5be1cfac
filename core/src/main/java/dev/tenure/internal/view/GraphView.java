package dev.tenure.internal.view;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The linked graph as users see it: without plumbing, and with no way to reach an object. */
public final class GraphView implements Graph {
  private final List<Node> nodes;
  private final List<Node> calls;
  private final List<Node> justInTime;
  private final List<Problem> warnings;
  private final Map<Key<?>, Node> byKey = new HashMap<>();

  private GraphView(Linked graph, List<Problem> warnings) {
    Linked start = Objects.requireNonNullElse(graph.base(), graph);
    var late = new ArrayList<>(graph.additions().nodes());
    if (graph != start) {
      late.addAll(graph.byKey().values());
    }
    Map<dev.tenure.internal.link.Node, NodeView> views = new LinkedHashMap<>();
    for (var nodes : List.of(start.inDeclaredOrder(), late)) {
      for (var node : nodes) {
        if (node.kind() != null && !(node.origin() instanceof Origin.Missing)) {
          views.put(node, new NodeView(node, node.kind()));
        }
      }
    }
    views.values().forEach(view -> view.connect(views));
    for (var shared : List.of(start.byKey().values(), late)) {
      shared.stream()
          .filter(views::containsKey)
          .forEach(node -> byKey.put(node.key(), views.get(node)));
    }
    List<Node> called = new ArrayList<>();
    start.calls().values().forEach(node -> called.add(views.remove(node)));
    this.calls = List.copyOf(called);
    this.nodes = List.copyOf(views.values());
    this.justInTime = late.stream().filter(views::containsKey).<Node>map(views::get).toList();
    this.warnings = List.copyOf(warnings);
  }

  /** Shows a container's graph, with what it has taken on and what a later request would add. */
  public static Graph of(Linked graph, List<Problem> warnings) {
    return new GraphView(graph, warnings);
  }

  @Override
  public List<Node> justInTime() {
    return justInTime;
  }

  @Override
  public List<Node> nodes() {
    return nodes;
  }

  @Override
  public List<Node> calls() {
    return calls;
  }

  @Override
  public Optional<Node> node(Key<?> key) {
    return Optional.ofNullable(byKey.get(key));
  }

  @Override
  public List<Node> whoNeeds(Key<?> key) {
    return node(key).map(Node::dependents).orElse(List.of());
  }

  @Override
  public List<Problem> warnings() {
    return warnings;
  }

  @Override
  public String toDot() {
    return Diagrams.dot(this);
  }

  @Override
  public String toMermaid() {
    return Diagrams.mermaid(this);
  }
}
