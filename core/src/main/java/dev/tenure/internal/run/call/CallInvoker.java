package dev.tenure.internal.run.call;

import dev.tenure.Call;
import dev.tenure.Scope;
import dev.tenure.internal.reflect.Types;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Arguments;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Use;
import dev.tenure.internal.run.step.Plan;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the plan of a {@link Call}. */
public final class CallInvoker implements Call.Invoker {
  private final Owner container;
  private final Call call;
  private final Plan plan;
  private final Class<?>[] types;

  /** A scope, as a call sees it. */
  public interface Host extends Scope {
    /** Keeps {@code afterUse} hooks for {@link Scope#succeed}. */
    void runAtSuccess(List<Use> uses);
  }

  public CallInvoker(Owner container, Call call, Plan plan) {
    this.container = container;
    this.call = call;
    this.plan = plan;
    Class<?>[] parameters = call.method().getParameterTypes();
    this.types = new Class<?>[call.supplied().size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = call.body().isPresent() ? Object.class : parameters[call.supplied().get(i)];
    }
  }

  @Override
  public @Nullable Object invoke(
      Scope scope, @Nullable Object[] arguments, @Nullable Runnable beforeMethod) throws Exception {
    if (!(scope instanceof Owner owner) || scope.container() != container) {
      throw new IllegalArgumentException(call + " needs a scope of its own container.");
    }
    requireFit(arguments);
    if (!owner.isOpen()) {
      throw Refusals.closed(true).through(plan.key()).toResolveException();
    }
    Arguments given = new Arguments(arguments, beforeMethod);
    Object result;
    try {
      // What was built stays with the scope, where the result or an error handler may want it.
      result =
          Resolution.of(owner, null, false, given)
              .<Throwable>run(plan.next(), Resolution.Leftovers.KEPT);
    } catch (Exception | Error e) {
      throw e;
    } catch (Throwable t) {
      throw new UndeclaredThrowableException(t);
    }
    if (!given.uses().isEmpty()) {
      ((Host) scope).runAtSuccess(given.uses());
    }
    return result;
  }

  /** Left to the call itself, a mistake would be one exception on each tier. */
  private void requireFit(@Nullable Object[] arguments) {
    if (arguments.length != types.length) {
      throw new IllegalArgumentException(
          call + " takes " + types.length + " arguments, not " + arguments.length + ".");
    }
    for (int i = 0; i < types.length; i++) {
      Object argument = arguments[i];
      if (!Types.accepts(types[i], argument)) {
        throw new IllegalArgumentException(
            call
                + " takes "
                + Types.name(types[i])
                + " as argument "
                + (i + 1)
                + ", not "
                + (argument == null ? "null" : Types.name(argument.getClass()))
                + ".");
      }
    }
  }
}
