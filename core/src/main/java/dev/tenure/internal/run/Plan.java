package dev.tenure.internal.run;

import dev.tenure.Fn;
import dev.tenure.Key;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The way into the steps for one key or call. It is interpreted until it is hot, then fused. */
public final class Plan {
  final Key<?> key;
  private final UnaryOperator<Step> fuser;
  private final AtomicInteger runsLeft;

  // Set by the planner, before the plan is shared.
  private @Nullable Step root;
  List<Fn.Do1<Object, Exception>> afterUse = List.of();
  Leaves.@Nullable Supplied supplied;
  private boolean neverFused;

  /** The step to run once counting is over. A fused step has no fields, so a race is harmless. */
  private @Nullable Step settled;

  private volatile @Nullable Object constant;

  /** With {@link Integer#MAX_VALUE} runs, the plan is never fused. */
  public Plan(Key<?> key, int runsBeforeFusing, UnaryOperator<Step> fuser) {
    this.key = key;
    this.fuser = fuser;
    this.runsLeft = new AtomicInteger(runsBeforeFusing);
  }

  /** Completes the plan; {@code supplied} is the supplied value that it ends in, if any. */
  public void define(
      Step root, List<Fn.Do1<Object, Exception>> afterUse, Leaves.@Nullable Supplied supplied) {
    this.root = root;
    this.afterUse = afterUse;
    this.supplied = supplied;
    neverFused =
        runsLeft.get() == Integer.MAX_VALUE || !(root instanceof Build || root instanceof Cached);
  }

  public Step root() {
    return Objects.requireNonNull(root);
  }

  public Leaves.@Nullable Supplied supplied() {
    return supplied;
  }

  public List<Fn.Do1<Object, Exception>> afterUse() {
    return afterUse;
  }

  /** Returns the singleton or instance that earlier runs have found this plan to give. */
  @Nullable Object constant() {
    return constant;
  }

  @Nullable Object run(Frame frame) throws Throwable {
    Step step = settled;
    return step != null ? step.get(frame) : runCold(frame);
  }

  private @Nullable Object runCold(Frame frame) throws Throwable {
    Step step = root();
    if (!neverFused && constant == null && runsLeft.getAndDecrement() == 0) {
      Step fused = fuser.apply(step);
      settled = fused;
      step = fused;
    }
    Object value = step.get(frame);
    if (constant == null && root().constant() != null) {
      constant = value;
    } else if (neverFused && constant == null) {
      settled = step;
    }
    return value;
  }
}
