package dev.tenure.internal.view;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The linked graph as users see it: without plumbing, and with no way to reach an object. */
public final class GraphView implements Graph {
  private final List<Node> nodes;
  private final List<Node> calls;
  private final List<Problem> warnings;
  private final Map<Key<?>, Node> byKey = new HashMap<>();

  private GraphView(Linked graph) {
    Map<dev.tenure.internal.link.Node, NodeView> views = new LinkedHashMap<>();
    for (var node : graph.inDeclaredOrder()) {
      if (node.kind() != null && !(node.origin() instanceof Origin.Missing)) {
        views.put(node, new NodeView(node, node.kind()));
      }
    }
    views.values().forEach(view -> view.connect(views));
    graph
        .byKey()
        .forEach(
            (key, node) -> {
              if (views.containsKey(node)) {
                byKey.put(key, views.get(node));
              }
            });
    List<Node> called = new ArrayList<>();
    graph.calls().values().forEach(node -> called.add(views.remove(node)));
    calls = List.copyOf(called);
    warnings = List.copyOf(graph.warnings);
    nodes = List.copyOf(views.values());
  }

  public static Graph of(Linked graph) {
    return new GraphView(graph);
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
