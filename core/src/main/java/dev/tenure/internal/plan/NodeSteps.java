package dev.tenure.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tenure.Fn;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Scope;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Input;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.make.BodyMaker;
import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.LambdaMaker;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.make.OneMember;
import dev.tenure.internal.make.PassOn;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.ownership.Disposal;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.step.Absent;
import dev.tenure.internal.run.step.Build;
import dev.tenure.internal.run.step.CallSteps;
import dev.tenure.internal.run.step.Constant;
import dev.tenure.internal.run.step.Context;
import dev.tenure.internal.run.step.FactoryResult;
import dev.tenure.internal.run.step.InjectedProvider;
import dev.tenure.internal.run.step.Intake;
import dev.tenure.internal.run.step.PerRequest;
import dev.tenure.internal.run.step.PerResolve;
import dev.tenure.internal.run.step.Plan;
import dev.tenure.internal.run.step.ResolutionMaker;
import dev.tenure.internal.run.step.Singleton;
import dev.tenure.internal.run.step.Supplied;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns one node into steps: its origin, then its stages, then its hooks, then its cache. */
final class NodeSteps {
  private final Planner planner;
  private final Node node;
  private final Vertex vertex;
  private final boolean mayBeAbsent;

  NodeSteps(Planner planner, Node node) {
    this.planner = planner;
    this.node = node;
    this.vertex = planner.planOf(node).vertex();
    this.mayBeAbsent = node.absence() != Node.Absence.NEVER;
  }

  void define() {
    int stagesLeft = node.stages().size();
    boolean hooked = node.runsOwnHooks() || !node.hookedAliases().isEmpty();
    Step step = origin(stagesLeft == 0 && !hooked);
    Node target = node.aliasTarget();
    Supplied supplied =
        step instanceof Supplied own
            ? own
            : target == null ? null : planner.planOf(target).supplied();
    for (Origin.Made stage : node.stages()) {
      step = build(stage, step, --stagesLeft == 0 && !hooked);
    }
    Node heir = node.heir();
    if (heir != null && node.isDecorated() && node.hooks().needOwner()) {
      ResolutionMaker redirect =
          ResolutionMaker.redirectingHooks(requireNonNull(node.declaration()), vertex);
      step = Build.plumbing(redirect, redirect.inputs(step, planner.planOf(heir).root()));
    }
    if (hooked) {
      step = hooks(step);
    }
    List<Fn.Do1<Object, Exception>> afterUse = node.hooks().afterUse;
    if (target != null && !node.isDecorated() && !planner.planOf(target).afterUse().isEmpty()) {
      afterUse = new ArrayList<>(afterUse);
      afterUse.addAll(planner.planOf(target).afterUse());
    }
    boolean builds = step instanceof Build || node.origin() instanceof Origin.Assisted;
    planner
        .planOf(node)
        .define(
            builds && !node.isPlainAlias() ? cache(step) : step, afterUse, supplied, whenAbsent());
  }

  private @Nullable Supplier<? extends RuntimeException> whenAbsent() {
    Key<?> key = node.key();
    return !mayBeAbsent || node.whenNeeded() != null
        ? node.whenNeeded()
        : () -> Refusals.absent(key).toResolveException();
  }

  private Step cache(Step step) {
    return switch (node.lifetime()) {
      case SINGLETON -> new Singleton(node.key(), source(), step, planner.level());
      case PER_HTTP_REQUEST -> new PerRequest(planner.newSlot(node), step, outsideAScope());
      case PER_RESOLVE -> new PerResolve(planner.newSlot(node), step);
      case PER_DEPENDENCY -> step;
    };
  }

  private Vertex source() {
    Node source = node;
    while (source.aliasTarget() != null && !source.isDecorated()) {
      source = requireNonNull(source.aliasTarget());
    }
    return planner.planOf(source).vertex();
  }

  private @Nullable Step outsideAScope() {
    Fn.Of0<?, Exception> function = node.outsideAScope();
    return function == null
        ? null
        : new Build(
            node.key(),
            true,
            new Step[0],
            new LambdaMaker(function),
            new FactoryResult(vertex, false, mayBeAbsent, true, null));
  }

  private Step origin(boolean last) {
    Origin origin = node.origin();
    if (origin instanceof Origin.Made made) {
      return node.kind() == Graph.Kind.CALL && !node.isTask()
          ? call(made)
          : build(made, null, last);
    } else if (origin instanceof Origin.Ready ready) {
      return planner.instance(ready.value());
    } else if (origin instanceof Origin.Supplied) {
      return planner.supplied(node);
    } else if (origin instanceof Origin.Context context) {
      return new Context(context.type());
    } else if (origin instanceof Origin.ProviderOf provider) {
      return InjectedProvider.of(planner.planOf(provider.target()));
    } else if (origin instanceof Origin.OptionalOf optional) {
      return planner.planOf(optional.target()).optional();
    } else if (origin instanceof Origin.Assisted assisted) {
      Map<Method, Plan> products = new HashMap<>();
      assisted
          .products()
          .forEach((method, product) -> products.put(method, planner.planOf(product)));
      return InjectedProvider.assistedFactory(node.key().rawType(), products);
    }
    return planner.planOf(((Origin.Inherited) origin).original()).root();
  }

  private Step build(Origin.Made made, @Nullable Step previous, boolean last) {
    Maker maker = made.maker();
    Step[] inputs = new Step[made.inputs().size()];
    boolean looksUp = false;
    for (int i = 0; i < inputs.length; i++) {
      Input input = made.inputs().get(i);
      if (input instanceof Input.Previous) {
        inputs[i] = requireNonNull(previous);
        maker = mayBeAbsent ? Absent.skipping(maker, i) : maker;
      } else {
        inputs[i] = input(input, maker instanceof PassOn);
        looksUp |= input instanceof Edge edge && edge.to().origin() instanceof Origin.Context;
      }
    }
    ResolutionMaker wrapper = null;
    if (previous != null && made.maker() instanceof Members) {
      wrapper = ResolutionMaker.fillingMembers(maker, vertex);
    }
    if (looksUp) {
      wrapper =
          Objects.requireNonNullElse(wrapper, ResolutionMaker.of(maker))
              .lookingUp(new Resolution.Looker(vertex, previous != null));
    }
    return wrapper == null
        ? new Build(node.key(), last, inputs, maker, intake(made, previous == null))
        : new Build(
            node.key(), last, wrapper.inputs(inputs), wrapper, intake(made, previous == null));
  }

  private @Nullable Intake intake(Origin.Made made, boolean first) {
    if (made.result() != Origin.Result.KNOWN) {
      return new FactoryResult(
          vertex,
          made.result() == Origin.Result.OWNED,
          first && mayBeAbsent,
          node.lifetime() == Lifetime.PER_HTTP_REQUEST,
          made.maker() instanceof ConstructorMaker ? null : planner.reviewOfResults(node));
    }
    if (first
        && !node.isDecorated()
        && !node.stages().isEmpty()
        && node.stages().get(0).maker() instanceof OneMember) {
      return Intake.beforeMembers(vertex);
    }
    Destructor destructor = made.destructor();
    return destructor == null || destructor.isEmpty()
        ? null
        : Intake.of(Disposal.of(vertex, destructor));
  }

  /**
   * The last to be given to the owner runs first, so an alias's hooks precede the binding's own.
   */
  private Step hooks(Step built) {
    Step step = built;
    if (node.runsOwnHooks()) {
      step = hooked(step, Disposal.of(vertex, node.hooks(), null), node.hookedAliases().isEmpty());
    }
    int left = node.hookedAliases().size();
    for (Node alias : node.hookedAliases()) {
      step = hooked(step, Disposal.of(vertex, alias.hooks(), alias.declaration()), --left == 0);
    }
    return step;
  }

  private Step hooked(Step step, Disposal hooks, boolean last) {
    return new Build(node.key(), last, new Step[] {step}, PassOn.INSTANCE, Intake.of(hooks));
  }

  private Step call(Origin.Made made) {
    List<Step> inputs = new ArrayList<>();
    for (Input input : made.inputs()) {
      Step step = input(input, false);
      if (input instanceof Edge edge
          && edge.site().isParameter()
          && !planner.planOf(edge.to()).afterUse().isEmpty()) {
        step = CallSteps.used(step, planner.planOf(edge.to()).afterUse());
      }
      inputs.add(step);
    }
    inputs.add(CallSteps.beforeMethod());
    if (made.maker() instanceof BodyMaker) {
      inputs.add(new Context(Scope.class));
    }
    return Build.plumbing(made.maker(), inputs.toArray(new Step[0]));
  }

  /** What is only passed on may still be absent. */
  private Step input(Input input, boolean passedOn) {
    if (input instanceof Edge edge) {
      Plan plan = planner.planOf(edge.to());
      return passedOn ? plan.root() : plan.injectedAt(edge.site());
    }
    return input instanceof Input.Argument argument
        ? CallSteps.argument(argument.position())
        : new Constant(((Input.Value) input).value());
  }
}
