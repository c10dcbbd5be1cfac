package dev.tenure.internal.plan;

import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.internal.check.Checks;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Declarations;
import dev.tenure.internal.link.Ask;
import dev.tenure.internal.link.BuildOrder;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Linker;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.run.LiveContainer;
import dev.tenure.internal.run.Plan;
import dev.tenure.internal.run.Plans;
import dev.tenure.internal.run.Step;
import dev.tenure.internal.view.GraphView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes wirings through declaring, linking, checking and planning, and holds the result. */
public final class Blueprint implements Plans {
  private static final int RUNS_BEFORE_FUSING = 1000;

  private final Linked graph;
  private final Planner planner;
  private final LatePlans late;
  private final Map<Key<?>, Plan> byKey = new HashMap<>();
  private final IdentityHashMap<Class<?>, Plan> byClass = new IdentityHashMap<>();
  private volatile @Nullable Graph view;

  private Blueprint(Declarations declarations, @Nullable Blueprint parent) {
    graph = linkAndCheck(declarations, parent == null ? null : parent.graph);
    int fuseAfter = declarations.fuseAfter();
    if (fuseAfter == Declarations.UNSET) {
      fuseAfter = parent == null ? RUNS_BEFORE_FUSING : parent.planner.fuseAfter;
    }
    Planner outer = parent == null ? null : parent.planner;
    planner =
        new Planner(
            graph, new Layout(graph, outer == null ? null : outer.layout), fuseAfter, outer);
    late = new LatePlans(graph, planner);
    for (Map.Entry<Key<?>, Node> entry : graph.byKey().entrySet()) {
      Key<?> key = entry.getKey();
      byKey.put(key, planner.planOf(entry.getValue()));
      if (key.type() instanceof Class<?> type && key.qualifierType().isEmpty()) {
        byClass.put(type, planner.planOf(entry.getValue()));
      }
    }
  }

  public static Container start(List<Wiring> wirings) {
    return LiveContainer.start(new Blueprint(Declarations.of(wirings, 0), null), null);
  }

  public static Graph check(List<Wiring> wirings) {
    return GraphView.of(linkAndCheck(Declarations.of(wirings, 0), null));
  }

  private static Linked linkAndCheck(Declarations declarations, @Nullable Linked parent) {
    Linked graph = Linker.link(declarations, parent);
    List<Problem> problems = new ArrayList<>();
    for (Finding finding : Checks.run(graph)) {
      problems.add(finding.problem());
    }
    if (declarations.strict) {
      problems.addAll(graph.warnings);
    }
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
    for (Problem warning : graph.warnings) {
      System.getLogger("dev.tenure").log(System.Logger.Level.WARNING, warning.toString());
    }
    return graph;
  }

  @Override
  public Container child(LiveContainer parent, List<Wiring> wirings) {
    return LiveContainer.start(
        new Blueprint(Declarations.of(wirings, graph.level() + 1), this), parent);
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
  public Plan toInject(Need need, Key<?> holder) {
    Plan plan = byKey.get(need.key());
    return plan != null ? plan : late.require(need, holder);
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
  public Plan of(Key<?> key, Step root) {
    Plan plan = planner.newPlan(key);
    plan.define(root, List.of(), null);
    return plan;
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
      Declaration declaration = node.declaration();
      boolean configuresInstance = node.kind() == Graph.Kind.INSTANCE && !node.stages().isEmpty();
      if (configuresInstance || (declaration != null && declaration.isEager())) {
        plans.add(planner.planOf(node));
      }
    }
    return plans;
  }

  @Override
  public List<Object> instances() {
    List<Object> instances = new ArrayList<>();
    for (Node node : graph.nodes()) {
      if (node.origin() instanceof Origin.Ready ready) {
        instances.add(ready.value());
      }
    }
    return instances;
  }

  @Override
  public int slotCount() {
    return planner.layout.slotCount();
  }

  @Override
  public Graph graph() {
    Graph made = view;
    if (made == null) {
      synchronized (this) {
        made = view == null ? GraphView.of(graph) : view;
        view = made;
      }
    }
    return made;
  }
}
