package dev.tenure.internal.plan;

import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.internal.check.Checks;
import dev.tenure.internal.check.IdleHooks;
import dev.tenure.internal.check.IgnoredAnnotations;
import dev.tenure.internal.declare.Declarations;
import dev.tenure.internal.link.Ask;
import dev.tenure.internal.link.BuildOrder;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Linker;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.run.call.Plans;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.failure.Unwinding;
import dev.tenure.internal.run.failure.Warnings;
import dev.tenure.internal.run.ownership.CloseList;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Services;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.scope.LiveContainer;
import dev.tenure.internal.run.step.Build;
import dev.tenure.internal.run.step.CallSteps;
import dev.tenure.internal.run.step.Plan;
import dev.tenure.internal.view.GraphView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes wirings through declaring, linking, checking and planning, and holds the result. */
public final class Blueprint implements Plans {
  private final Linked graph;
  private final Services services;
  private final CloseList singletons;
  private final Planner planner;
  private final LatePlans late;
  private final Map<Key<?>, Plan> byKey = new HashMap<>();
  private final IdentityHashMap<Class<?>, Plan> byClass = new IdentityHashMap<>();
  private final Map<Class<?>, Plan> fillings = new ConcurrentHashMap<>();

  // Guarded by this.
  private @Nullable Graph view;
  private int additionsInView;

  private Blueprint(List<Wiring> wirings, @Nullable Blueprint parent) {
    graph = linkAndCheck(wirings, parent == null ? null : parent.graph);
    Warnings warnings =
        new Warnings(
            parent == null ? List.of() : parent.services.warnings.list(),
            graph.settings().isStrict());
    for (Problem warning : graph.warnings()) {
      warnings.note(warning);
    }
    services = new Services(parent == null ? null : parent.services, warnings);
    singletons = new CloseList(services.waiters, parent == null ? null : parent.singletons);
    planner = new Planner(graph, singletons, parent == null ? null : parent.planner);
    late = new LatePlans(graph, planner, warnings);
    Map<Node, Problem> bypassed = IdleHooks.ifAskedForByHand(graph);
    for (Map.Entry<Key<?>, Node> entry : graph.byKey().entrySet()) {
      Key<?> key = entry.getKey();
      Problem warning = bypassed.get(entry.getValue());
      Plan own = planner.planOf(entry.getValue());
      Plan plan = warning == null ? own : own.withWarning(warning);
      byKey.put(key, plan);
      if (key.type() instanceof Class<?> type && key.qualifierType().isEmpty()) {
        byClass.put(type, plan);
      }
    }
  }

  public static Container start(List<Wiring> wirings) {
    return LiveContainer.start(new Blueprint(wirings, null), null);
  }

  public static Graph check(List<Wiring> wirings) {
    Linked graph = linkAndCheck(wirings, null);
    return GraphView.of(graph, graph.warnings());
  }

  private static Linked linkAndCheck(List<Wiring> wirings, @Nullable Linked parent) {
    Linked graph =
        Linker.link(
            Declarations.of(wirings, parent == null ? null : parent.declarations()), parent);
    List<Problem> problems = new ArrayList<>();
    for (Finding finding : Checks.run(graph)) {
      problems.add(finding.problem());
    }
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
    return graph;
  }

  @Override
  public Plans child(List<Wiring> wirings) {
    return new Blueprint(wirings, this);
  }

  @Override
  public void stopFusing() {
    planner.fusing.stop();
  }

  @Override
  public Services services() {
    return services;
  }

  @Override
  public CloseList singletons() {
    return singletons;
  }

  @Override
  public Map<Class<?>, Plan> byClass() {
    return byClass;
  }

  @Override
  public Plan toResolve(Key<?> key) {
    Plan plan = byKey.get(key);
    return plan != null ? plan : late.require(key, Ask.ROOT);
  }

  @Override
  public @Nullable Plan toFind(Key<?> key) {
    Plan plan = byKey.get(key);
    return plan != null ? plan : late.find(key);
  }

  @Override
  public Plan toInvoke(Key<?> key) {
    Plan plan = byKey.get(key);
    return plan != null ? plan : late.require(key, Ask.PARAMETER);
  }

  @Override
  public Plan toFill(Class<?> type) {
    Plan plan = fillings.get(type);
    if (plan == null) {
      Key<?> key = Key.of(type);
      try {
        Members members = Members.ofInstance(key);
        plan = toMake(key, members.needs(), members, List.of(CallSteps.argument(0)), false);
        IgnoredAnnotations.of(graph, type, members).forEach(warning -> warn(warning, key));
        graph.settings().notConstructed(key, type).forEach(warning -> warn(warning, key));
      } catch (Unusable e) {
        throw Refusals.unusable(e, key);
      }
      fillings.put(type, plan);
    }
    return plan;
  }

  @Override
  public Plan toMake(Key<?> key, List<Need> needs, Maker maker, List<Step> further, boolean once) {
    List<Step> inputs = new ArrayList<>();
    List<Vertex> edges = new ArrayList<>();
    for (Need need : needs) {
      Plan known = byKey.get(need.key());
      Plan needed = known != null ? known : late.require(need, key);
      inputs.add(needed.injectedAt(need.site()));
      edges.add(needed.vertex());
    }
    inputs.addAll(further);
    Vertex vertex = new Vertex(key, maker, 0);
    vertex.connect(edges, List.of());
    Plan plan = once ? new Plan(vertex, Integer.MAX_VALUE, planner.fusing) : planner.newPlan(vertex);
    plan.define(
        new Build(key, true, inputs.toArray(new Step[0]), maker, null), List.of(), null, null);
    return plan;
  }

  @Override
  public void warn(Problem warning, Key<?> key) {
    try {
      services.warnings.noteOrRefuse(warning, key);
    } catch (Unwinding refusal) {
      throw refusal.toResolveException();
    }
  }

  @Override
  public Plan toCreate(Key<?> key) {
    return late.require(key, Ask.FRESH);
  }

  @Override
  public @Nullable Plan toCall(Call call) {
    Node node = graph.calls().get(call);
    return node == null ? null : planner.planOf(node);
  }

  @Override
  public List<Plan> atStart() {
    List<Plan> plans = new ArrayList<>();
    boolean hasTasks = false;
    for (Node node : graph.nodes()) {
      hasTasks |= node.isTask();
    }
    // As far as loops allow, an instance has its members before anything that needs it is built.
    for (Node node : hasTasks ? BuildOrder.of(graph.nodes(), true) : List.<Node>of()) {
      if (node.isTask()) {
        plans.add(planner.planOf(node));
      }
    }
    for (Node node : graph.inDeclaredOrder()) {
      boolean configuresInstance = node.kind() == Graph.Kind.INSTANCE && !node.stages().isEmpty();
      if (configuresInstance || node.isEager()) {
        plans.add(planner.planOf(node));
      }
    }
    return plans;
  }

  @Override
  public synchronized Graph graph() {
    List<Problem> warnings = services.warnings.list();
    int additions = graph.additions().size();
    if (view == null || additions != additionsInView || !warnings.equals(view.warnings())) {
      view = GraphView.of(graph, warnings);
      additionsInView = additions;
    }
    return view;
  }
}
