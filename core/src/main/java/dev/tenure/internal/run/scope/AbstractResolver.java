package dev.tenure.internal.run.scope;

import static java.util.Objects.requireNonNull;

import dev.tenure.Dependencies;
import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.ResolveException;
import dev.tenure.Resolver;
import dev.tenure.internal.make.Resolved;
import dev.tenure.internal.run.call.ByName;
import dev.tenure.internal.run.call.DeepInjection;
import dev.tenure.internal.run.call.Invocation;
import dev.tenure.internal.run.call.Plans;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.ownership.CloseList;
import dev.tenure.internal.run.resolution.Arguments;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Services;
import dev.tenure.internal.run.step.Plan;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Resolver}, which a scope and a container have in common. */
// A plan gives an object of its key's type.
@SuppressWarnings("unchecked")
abstract class AbstractResolver extends Owner {
  AbstractResolver(Services services, CloseList owned, boolean scope) {
    super(services, owned, scope);
  }

  abstract LiveContainer container();

  /** Runs an invocation in this scope, or in one of its own. */
  abstract <X extends Exception> @Nullable Object run(Invocation invocation) throws X;

  abstract void close();

  @Override
  public final <T> T resolve(Class<T> type) {
    return (T) container().planOf(type).resolve(this);
  }

  @Override
  public final <T> T resolve(Key<T> key) {
    return (T) plans().toResolve(key).resolve(this);
  }

  @Override
  public final <T> Optional<T> find(Key<T> key) {
    Plan plan = plans().toFind(key);
    if (!isOpen() && !owned.isClosingOnThisThread()) {
      throw closed(key);
    }
    return plan == null ? Optional.empty() : (Optional<T>) plan.find(this);
  }

  @Override
  public final <T> Provider<T> provider(Key<T> key) {
    Plan plan = plans().toResolve(key);
    Resolution.noteLookUp(this, plan.vertex(), true);
    return () -> (T) plan.resolve(this);
  }

  @Override
  @SuppressWarnings("NullAway") // The result is the function's own.
  public final <R extends @Nullable Object, X extends Exception> R invoke(
      List<? extends Key<?>> keys, Fn.Of1<Dependencies, ? extends R, X> function) throws X {
    requireNonNull(function, "function");
    List<Plan> parameters = new ArrayList<>(keys.size());
    for (Key<?> key : keys) {
      parameters.add(plans().toInvoke(key));
    }
    Invocation.Body call = values -> function.apply(new Resolved(keys, values));
    return (R) this.<X>runIfOpen(new Invocation(parameters, null, call));
  }

  @Override
  public final @Nullable Object invoke(Object target, String method) {
    return this.<RuntimeException>runIfOpen(ByName.invocation(plans(), target, method));
  }

  private <X extends Exception> @Nullable Object runIfOpen(Invocation invocation) throws X {
    if (!isOpen()) {
      throw closed(invocation.key());
    }
    return this.<X>run(invocation);
  }

  @Override
  public final <F> F curry(Key<F> shape, Object target, String method) {
    return (F) ByName.curry(plans(), shape, target, method).resolve(this);
  }

  @Override
  public final <T> T inject(T object) {
    Plan plan = plans().toFill(object.getClass());
    Resolution.noteLookUp(this, plan.vertex(), false);
    plan.run(this, false, new Arguments(new Object[] {object}, null));
    return object;
  }

  @Override
  public final <T> T injectDeep(T object) {
    DeepInjection.run(this, plans(), object);
    return object;
  }

  @Override
  public final <T> T create(Key<T> key) {
    return (T) plans().toCreate(key).resolve(this);
  }

  private Plans plans() {
    return container().plans;
  }

  private ResolveException closed(Key<?> key) {
    return Refusals.closed(isScope()).through(key).toResolveException();
  }
}
