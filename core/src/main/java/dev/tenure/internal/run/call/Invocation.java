package dev.tenure.internal.run.call;

import dev.tenure.Key;
import dev.tenure.Resolver;
import dev.tenure.Scope;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Arguments;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.resolution.Use;
import dev.tenure.internal.run.step.Plan;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One {@code invoke}: resolve the parameters, call the function, and run the hooks that are due.
 */
public final class Invocation extends Step {
  /** The function. */
  public interface Body {
    @Nullable Object call(@Nullable Object[] parameters) throws Exception;
  }

  private final List<Plan> plans;
  private final @Nullable List<Need> needs;
  private final Body body;
  private final Arguments arguments = new Arguments(new Object[0], null);
  private boolean endsLeftovers;

  /** {@code needs} has the injection point for each plan, if the function is a method. */
  public Invocation(List<Plan> plans, @Nullable List<Need> needs, Body body) {
    this.plans = plans;
    this.needs = needs;
    this.body = body;
  }

  /** Returns the key that a refusal names. */
  public Key<?> key() {
    return plans.isEmpty() ? Key.of(Resolver.class) : plans.get(0).key();
  }

  /**
   * Runs the invocation, once, and throws what its function throws.
   *
   * @param early whether what was built for it alone ends with it, and not with the scope
   */
  public <X extends Exception> @Nullable Object runIn(Owner scope, boolean early) throws X {
    endsLeftovers = early;
    for (Plan plan : plans) {
      Resolution.noteLookUp(scope, plan.vertex(), false);
    }
    return Resolution.of(scope, null, false, arguments)
        .<X>run(this, early ? Resolution.Leftovers.CLOSED : Resolution.Leftovers.KEPT);
  }

  @Override
  public @Nullable Object get(Resolution resolution) throws Throwable {
    Scope scope = (Scope) resolution.owner;
    boolean hadFailed = scope.outcome().failure().isPresent();
    // A scope that had already failed may still invoke work with a commit of its own.
    Runnable check =
        () -> {
          Optional<Throwable> failure = scope.outcome().failure();
          if (!hadFailed && failure.isPresent()) {
            throw Refusals.scopeFailed(failure.get());
          }
        };
    Object result = body.call(parameters(resolution));
    for (Use use : arguments.uses()) {
      check.run();
      use.run();
    }
    if (endsLeftovers) {
      resolution.succeedLeftovers(check);
    }
    return result;
  }

  private @Nullable Object[] parameters(Resolution resolution) throws Throwable {
    @Nullable Object[] values = new Object[plans.size()];
    for (int i = 0; i < values.length; i++) {
      Plan plan = plans.get(i);
      Site site = needs == null ? Site.of("", plan.key()) : needs.get(i).site();
      values[i] = (plan.mayBeAbsent() ? plan.injectedAt(site) : plan.next()).get(resolution);
      arguments.used(values[i], plan.afterUse());
    }
    return values;
  }
}
