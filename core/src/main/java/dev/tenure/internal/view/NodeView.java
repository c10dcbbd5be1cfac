package dev.tenure.internal.view;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One node as users see it. */
final class NodeView implements Graph.Node {
  private final Node node;
  private final Graph.Kind kind;
  private final List<Graph.Edge> dependencies = new ArrayList<>();
  private final Set<Graph.Node> dependents = new LinkedHashSet<>();

  NodeView(Node node, Graph.Kind kind) {
    this.node = node;
    this.kind = kind;
  }

  void connect(Map<Node, NodeView> views) {
    for (Edge edge : node.edges()) {
      connect(edge.to(), edge.site(), edge.deferred(), views);
    }
  }

  private void connect(Node target, Site site, boolean deferred, Map<Node, NodeView> views) {
    NodeView view = views.get(target);
    if (view != null) {
      dependencies.add(new EdgeView(view, site, deferred));
      view.dependents.add(this);
      return;
    }
    for (Edge edge : target.edges()) {
      boolean members = target.isTask();
      connect(
          edge.to(),
          members ? edge.site() : site,
          edge.deferred() || (deferred && !members),
          views);
    }
  }

  @Override
  public String name() {
    return node.toString();
  }

  @Override
  public Key<?> key() {
    return node.key();
  }

  @Override
  public Graph.Kind kind() {
    return kind;
  }

  @Override
  public Lifetime lifetime() {
    return node.lifetime();
  }

  @Override
  public Optional<String> source() {
    return Optional.ofNullable(node.declaration()).map(Declaration::source).map(Object::toString);
  }

  @Override
  public Graph.Closing closing() {
    Node own = node;
    while (own.origin() instanceof Origin.Inherited inherited && own.stages().isEmpty()) {
      own = inherited.original();
    }
    List<Origin> parts = new ArrayList<>(own.stages());
    parts.add(own.origin());
    boolean always = !node.hooks().onClose.isEmpty() || !own.hooks().onClose.isEmpty();
    always |= own.hookedAliases().stream().anyMatch(alias -> !alias.hooks().onClose.isEmpty());
    boolean maybe = false;
    for (Origin part : parts) {
      if (part instanceof Origin.Made made) {
        Destructor destructor = made.destructor();
        always |= destructor != null && !destructor.isEmpty();
        maybe |= made.result() == Origin.Result.OWNED;
      }
    }
    if (always || (maybe && !Destructor.withoutPreDestroy(node.key().rawType()).isEmpty())) {
      return Graph.Closing.ALWAYS;
    }
    return maybe ? Graph.Closing.IF_CLOSEABLE : Graph.Closing.NEVER;
  }

  @Override
  public List<Graph.Edge> dependencies() {
    return Collections.unmodifiableList(dependencies);
  }

  @Override
  public List<Graph.Node> dependents() {
    return List.copyOf(dependents);
  }

  @Override
  public String toString() {
    return name();
  }

  private record EdgeView(Graph.Node target, Site place, boolean deferred) implements Graph.Edge {
    @Override
    public String site() {
      return place.toString();
    }

    @Override
    public String toString() {
      return target + ", " + place;
    }
  }
}
