package dev.tenure.internal.plan;

import dev.tenure.Fn;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.internal.fuse.Fuser;
import dev.tenure.internal.link.BuildOrder;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Input;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.LambdaMaker;
import dev.tenure.internal.make.PassOn;
import dev.tenure.internal.run.Build;
import dev.tenure.internal.run.Custody;
import dev.tenure.internal.run.Disposal;
import dev.tenure.internal.run.KnownCustody;
import dev.tenure.internal.run.Leaves;
import dev.tenure.internal.run.PerRequest;
import dev.tenure.internal.run.PerResolve;
import dev.tenure.internal.run.Plan;
import dev.tenure.internal.run.ResultCustody;
import dev.tenure.internal.run.Singleton;
import dev.tenure.internal.run.Step;
import dev.tenure.internal.run.UseCustody;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the nodes of a checked graph into steps, and gives each node a plan. */
final class Planner implements UnaryOperator<Step> {
  final Layout layout;
  final int fuseAfter;
  private final int level;
  private final Map<Node, Plan> plans = new HashMap<>();

  /** Where to find the nodes that this graph refers to but does not have. */
  private final @Nullable Planner outer;

  Planner(Linked graph, Layout layout, int fuseAfter, @Nullable Planner outer) {
    this.layout = layout;
    this.fuseAfter = fuseAfter;
    this.level = graph.level();
    this.outer = outer;
    for (Node node : graph.nodes()) {
      plans.put(node, newPlan(node.key()));
    }
    for (Node node : BuildOrder.of(graph.nodes(), false)) {
      define(node);
    }
  }

  /** Fuses a step. The fuser is not even loaded before a plan is hot. */
  @Override
  public Step apply(Step root) {
    return Fuser.fuse(root);
  }

  Plan newPlan(Key<?> key) {
    return new Plan(key, fuseAfter, this);
  }

  Plan planOf(Node node) {
    Plan plan = plans.get(node);
    return plan != null ? plan : Objects.requireNonNull(outer).planOf(node);
  }

  private void define(Node node) {
    boolean hooked = node.hooks().needOwner();
    int stagesLeft = node.stages().size();
    Step step = origin(node, stagesLeft == 0 && !hooked);
    Node target = node.aliasTarget();
    Leaves.Supplied supplied =
        step instanceof Leaves.Supplied own
            ? own
            : target == null ? null : planOf(target).supplied();
    for (Origin.Made stage : node.stages()) {
      step = build(node, stage, step, --stagesLeft == 0 && !hooked);
    }
    if (hooked) {
      step =
          new Build(
              node.key(),
              true,
              new Step[] {step},
              PassOn.INSTANCE,
              new KnownCustody(Disposal.of(node.hooks()), isPerRequest(node)));
    }
    List<Fn.Do1<Object, Exception>> afterUse = node.hooks().afterUse;
    if (target != null && !node.isDecorated() && !planOf(target).afterUse().isEmpty()) {
      afterUse = new ArrayList<>(afterUse);
      afterUse.addAll(planOf(target).afterUse());
    }
    boolean buildsNothing =
        node.isPlainAlias() || !(step instanceof Build || step instanceof Leaves.AssistedFactory);
    planOf(node).define(buildsNothing ? step : cache(node, step), afterUse, supplied);
  }

  private Step cache(Node node, Step step) {
    if (node.lifetime() == Lifetime.SINGLETON) {
      return new Singleton(node.key(), step, level);
    } else if (isPerRequest(node)) {
      return new PerRequest(node.key(), step, layout.slot(node), layout.cell(node));
    }
    return node.lifetime() == Lifetime.PER_RESOLVE
        ? new PerResolve(node.key(), step, layout.cell(node))
        : step;
  }

  private Step origin(Node node, boolean last) {
    Origin origin = node.origin();
    if (origin instanceof Origin.Made made) {
      return node.kind() == Graph.Kind.CALL && !node.isTask()
          ? call(made)
          : build(node, made, null, last);
    } else if (origin instanceof Origin.Ready ready) {
      return new Leaves.Constant(ready.value());
    } else if (origin instanceof Origin.Supplied) {
      return new Leaves.Supplied(node.key(), layout.suppliedSlot(node));
    } else if (origin instanceof Origin.Context context) {
      return new Leaves.Context(context.type());
    } else if (origin instanceof Origin.ProviderOf provider) {
      return new Leaves.ProviderOf(planOf(provider.target()));
    } else if (origin instanceof Origin.OptionalOf optional) {
      return optional(planOf(optional.target()));
    } else if (origin instanceof Origin.Assisted assisted) {
      Map<Method, Plan> products = new HashMap<>();
      assisted.products().forEach((method, product) -> products.put(method, planOf(product)));
      return new Leaves.AssistedFactory(node.key().rawType(), products);
    }
    return planOf(((Origin.Inherited) origin).original()).root();
  }

  private static Step optional(Plan target) {
    Fn.Of1<Object, Object, Exception> wrap = Optional::of;
    Step present = new Build(null, false, new Step[] {target.root()}, new LambdaMaker(wrap), null);
    Leaves.Supplied supplied = target.supplied();
    return supplied == null ? present : new Leaves.IfSupplied(supplied, present);
  }

  private Step build(Node node, Origin.Made made, @Nullable Step previous, boolean last) {
    Step[] inputs = new Step[made.inputs().size()];
    for (int i = 0; i < inputs.length; i++) {
      Input input = made.inputs().get(i);
      inputs[i] = input instanceof Input.Previous ? Objects.requireNonNull(previous) : input(input);
    }
    boolean cachedNext = last && isPerRequest(node);
    Destructor destructor = made.destructor();
    Custody custody = null;
    if (made.result() != Origin.Result.KNOWN) {
      custody = new ResultCustody(node.key(), made.result() == Origin.Result.OWNED, cachedNext);
    } else if (destructor != null && !destructor.isEmpty()) {
      custody = new KnownCustody(Disposal.of(destructor), cachedNext);
    }
    return new Build(node.key(), last, inputs, made.maker(), custody);
  }

  private Step call(Origin.Made made) {
    List<Step> inputs = new ArrayList<>();
    for (Input input : made.inputs()) {
      Step step = input(input);
      if (input instanceof Edge edge
          && edge.site().isParameter()
          && !planOf(edge.to()).afterUse().isEmpty()) {
        step =
            new Build(
                null,
                false,
                new Step[] {step},
                PassOn.INSTANCE,
                new UseCustody(planOf(edge.to()).afterUse()));
      }
      inputs.add(step);
    }
    inputs.add(new Leaves.BeforeMethod());
    return new Build(null, false, inputs.toArray(new Step[0]), made.maker(), null);
  }

  private Step input(Input input) {
    if (input instanceof Edge edge) {
      return planOf(edge.to()).root();
    }
    return input instanceof Input.Argument argument
        ? new Leaves.Argument(argument.position())
        : new Leaves.Constant(((Input.Value) input).value());
  }

  private static boolean isPerRequest(Node node) {
    return node.lifetime() == Lifetime.PER_HTTP_REQUEST;
  }
}
