package dev.tenure.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Settings;
import dev.tenure.internal.link.BuildOrder;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.run.ownership.CloseList;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Slot;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.step.Constant;
import dev.tenure.internal.run.step.Plan;
import dev.tenure.internal.run.step.Supplied;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each node of a checked graph a plan. */
final class Planner {
  final FusingThread fusing;
  private final Linked graph;
  private final CloseList singletons;
  private final AtomicInteger slots;
  private final AtomicInteger suppliedSlots;

  // A container's planner takes on the plans of the keys that are added just in time.
  private final Map<Node, Plan> plans = new ConcurrentHashMap<>();
  private final Set<Node> changed = ConcurrentHashMap.newKeySet();

  /** Where to find the nodes that this graph refers to but does not have. */
  private final @Nullable Planner outer;

  /** {@code outer} is the parent container's, or for a later request the container's own. */
  Planner(Linked graph, CloseList singletons, @Nullable Planner outer) {
    this.graph = graph;
    this.singletons = singletons;
    this.outer = outer;
    this.fusing =
        outer != null && graph.base() != null
            ? outer.fusing
            : new FusingThread(graph.settings().fuseAfter() == 0);
    this.suppliedSlots =
        outer == null ? new AtomicInteger(Slot.FIRST_SUPPLIED) : outer.suppliedSlots;
    this.slots = outer == null ? new AtomicInteger() : outer.slots;
    if (graph.level() > 0) {
      changed.addAll(
          Changes.in(graph, graph.base() == null ? Set.of() : requireNonNull(outer).changed));
    }
    Object batch = new Object();
    for (Node node : graph.nodes()) {
      Plan same = sameInParent(node);
      plans.put(
          node,
          newPlan(same != null ? same.vertex() : new Vertex(node.key(), batch, plans.size())));
    }
    for (Node node : BuildOrder.of(graph.nodes(), false)) {
      Plan same = sameInParent(node);
      if (same != null) {
        planOf(node).define(same.root(), same.afterUse(), same.supplied(), same.whenAbsent());
      } else {
        connect(node);
        new NodeSteps(this, node).define();
      }
    }
  }

  /** Plans a later request on top of this container's graph. */
  Planner later(Linked addition) {
    return new Planner(addition, singletons, this);
  }

  /** Takes on some nodes of a later request. */
  void adopt(Planner later, List<Node> nodes) {
    for (Node node : nodes) {
      plans.put(node, later.planOf(node));
      if (later.changed.contains(node)) {
        changed.add(node);
      }
    }
  }

  Plan newPlan(Vertex vertex) {
    return new Plan(vertex, graph.settings().fuseAfter(), fusing);
  }

  Plan planOf(Node node) {
    Plan plan = plans.get(node);
    return plan != null ? plan : requireNonNull(outer).planOf(node);
  }

  /** How many parents the container has. */
  int level() {
    return graph.level();
  }

  /** Nodes are planned in the order of building, so one route's slots seldom collide. */
  Slot newSlot(Node node) {
    return new Slot(node.key(), slots.getAndIncrement());
  }

  /** The step of a supplied value. It does not depend on the stages that a child adds to it. */
  Supplied supplied(Node node) {
    Node original = graph.inParent(node);
    return original != null && original.declaration() == node.declaration()
        ? requireNonNull(planOf(original).supplied())
        : new Supplied(new Slot(node.key(), suppliedSlots.getAndDecrement()));
  }

  /** Returns what the subclassers have against each class of a factory's results, if they ask. */
  @Nullable Function<Class<?>, List<Problem>> reviewOfResults(Node node) {
    Settings settings = graph.settings();
    Declaration declaration = node.declaration();
    if (settings.subclassers().isEmpty() || (declaration != null && declaration.isOverride())) {
      return null;
    }
    Map<Class<?>, List<Problem>> reviewed = new ConcurrentHashMap<>(2);
    return type -> reviewed.computeIfAbsent(type, t -> settings.notConstructed(node.key(), t));
  }

  Step instance(Object value) {
    singletons.addUnowned(value);
    return new Constant(value);
  }

  private @Nullable Plan sameInParent(Node node) {
    Node original = changed.contains(node) ? null : graph.inParent(node);
    return original == null ? null : planOf(original);
  }

  private void connect(Node node) {
    List<Vertex> direct = new ArrayList<>();
    List<Vertex> deferred = new ArrayList<>();
    for (Edge edge : node.edges()) {
      (edge.deferred() ? deferred : direct).add(planOf(edge.to()).vertex());
    }
    if (node.origin() instanceof Origin.Inherited inherited) {
      direct.add(planOf(inherited.original()).vertex());
    }
    planOf(node).vertex().connect(direct, deferred);
  }
}
