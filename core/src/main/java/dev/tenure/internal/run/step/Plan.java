package dev.tenure.internal.run.step;

import static java.util.Objects.requireNonNull;

import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.make.LambdaMaker;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Arguments;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The way into the steps for one key or call. It is interpreted until it is hot, then fused. */
public final class Plan {
  private final Vertex vertex;
  private final Fusing fuser;
  private final AtomicInteger runsLeft;

  // Set by the planner, before the plan is shared.
  private @Nullable Step root;
  private List<Fn.Do1<Object, Exception>> afterUse = List.of();
  private @Nullable Supplied supplied;
  private @Nullable Supplier<? extends RuntimeException> whenAbsent;
  private boolean neverFused;

  /** The step to run once counting is over. */
  private volatile @Nullable Step settled;

  private volatile @Nullable Object constant;

  /** Gets a hot plan its generated code. */
  public interface Fusing {
    /** Calls {@link #settle}, now or later, or never. */
    void fuse(Plan plan);
  }

  /** With {@link Integer#MAX_VALUE} runs, the plan is never fused. */
  public Plan(Vertex vertex, int runsBeforeFusing, Fusing fuser) {
    this.vertex = vertex;
    this.fuser = fuser;
    this.runsLeft = new AtomicInteger(runsBeforeFusing);
  }

  /** Completes the plan; {@code supplied} is the supplied value that it ends in, if any. */
  public void define(
      Step root,
      List<Fn.Do1<Object, Exception>> afterUse,
      @Nullable Supplied supplied,
      @Nullable Supplier<? extends RuntimeException> whenAbsent) {
    this.root = root;
    this.afterUse = afterUse;
    this.supplied = supplied;
    this.whenAbsent = whenAbsent;
    Step source = root;
    while (source instanceof Build build && build.onlyPassesOn()) {
      source = build.inputs()[0];
    }
    neverFused =
        runsLeft.get() == Integer.MAX_VALUE
            || !(source instanceof Build || source instanceof Cached);
  }

  /** Returns a plan that does the same after a warning. */
  public Plan withWarning(Problem warning) {
    Step warn =
        new Step() {
          @Override
          public @Nullable Object get(Resolution resolution) throws Throwable {
            resolution.owner.services.warnings.noteOrRefuse(warning, key());
            return next().get(resolution);
          }

          @Override
          public @Nullable Object existing(Owner owner) {
            return root().existing(owner);
          }
        };
    Plan plan = new Plan(vertex, Integer.MAX_VALUE, fuser);
    plan.define(warn, afterUse, supplied, whenAbsent);
    return plan;
  }

  public Key<?> key() {
    return vertex.key();
  }

  public Vertex vertex() {
    return vertex;
  }

  /** Returns the step that gives the object, or {@link Absent#VALUE}. */
  public Step root() {
    return requireNonNull(root);
  }

  public @Nullable Supplied supplied() {
    return supplied;
  }

  public List<Fn.Do1<Object, Exception>> afterUse() {
    return afterUse;
  }

  public boolean mayBeAbsent() {
    return whenAbsent != null;
  }

  /** Returns what an absence throws where it cannot be taken, or null if there is never one. */
  public @Nullable Supplier<? extends RuntimeException> whenAbsent() {
    return whenAbsent;
  }

  Object requirePresent(Object value) {
    if (value == Absent.VALUE) {
      throw requireNonNull(whenAbsent).get();
    }
    return value;
  }

  /** Returns the step that gives the object to an injection point. */
  public Step injectedAt(Site site) {
    if (!mayBeAbsent()) {
      return root();
    }
    Fn.Of1<Object, Object, Exception> refuse = this::requirePresent;
    return site.isNullable()
        ? Build.plumbing(Absent.TO_NULL, rootOrAbsent())
        : Build.plumbing(new LambdaMaker(refuse), root());
  }

  /** Returns the step that gives an {@code Optional} of the object. */
  public Step optional() {
    return Build.plumbing(Absent.TO_OPTIONAL, rootOrAbsent());
  }

  private Step rootOrAbsent() {
    return supplied == null ? root() : supplied.orAbsent(root());
  }

  /** Returns the singleton or instance that earlier runs have found this plan to give. */
  @Nullable Object constant() {
    return constant;
  }

  /** Resolves the object. */
  public Object resolve(Owner owner) {
    return requirePresent(resolveOrAbsent(owner));
  }

  /** Like {@link #resolve}, but empty if the object is absent or was not supplied. */
  public Optional<Object> find(Owner owner) {
    return supplied != null && supplied.existing(owner) == null
        ? Optional.empty()
        : Absent.toOptional(resolveOrAbsent(owner));
  }

  private Object resolveOrAbsent(Owner owner) {
    Object known = constant;
    return known != null && owner.isOpen() && !owner.owned.expectsLookUps()
        ? known
        : run(owner, false, null);
  }

  /** Runs the plan in a resolution of its own. */
  public Object run(Owner owner, boolean needsScope, @Nullable Arguments arguments) {
    if (!owner.isOpen()) {
      return existing(owner);
    }
    return requireNonNull(
        Resolution.of(owner, arguments == null ? vertex : null, needsScope, arguments)
            .<RuntimeException>run(next(), Resolution.Leftovers.CLOSED_ON_FAILURE));
  }

  /** Code that runs while its owner closes may still have the objects that exist. */
  private Object existing(Owner owner) {
    Object value = owner.owned.isClosingOnThisThread() ? root().existing(owner) : null;
    if (value == null) {
      throw Refusals.closed(owner.isScope()).through(key()).toResolveException();
    }
    return value;
  }

  /** Counts one run, and returns the step for it. */
  public Step next() {
    Step step = settled;
    return step != null ? step : nextWhileCold();
  }

  /** Makes a step that does the same as the root the one to run from now on. */
  public void settle(Step fused) {
    settled = fused;
  }

  private Step nextWhileCold() {
    Step step = root();
    Object built = step.constant();
    if (built != null) {
      constant = built;
      settled = step;
    } else if (!neverFused && runsLeft.getAndDecrement() == 0) {
      settled = step;
      fuser.fuse(this);
      return next();
    }
    return step;
  }
}
