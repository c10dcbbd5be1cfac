package dev.tenure.internal.run;

import dev.tenure.Dependencies;
import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.Resolver;
import dev.tenure.internal.make.Resolved;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a scope and a container have in common: they run plans, and close what they own. */
// A plan gives an object of its key's type.
@SuppressWarnings("unchecked")
abstract class Owner extends Ledger implements Resolver {
  /** A scope's per-request objects and supplied values; null for a container. */
  final Object @Nullable [] slots;

  Owner(Object @Nullable [] slots) {
    this.slots = slots;
  }

  abstract LiveContainer container();

  abstract Object[] lane(Thread thread);

  /** Tells whether this, or something around it, holds an object. */
  abstract boolean knows(Object object);

  /** Calls a function with the objects of some plans, and closes what was built for it. */
  abstract <R extends @Nullable Object, X extends Exception> R call(
      List<Plan> plans, Fn.Of1<@Nullable Object[], R, X> function) throws X;

  abstract void close();

  final boolean isScope() {
    return slots != null;
  }

  /** Takes an object. If closing began while it was built, closes it at once and refuses. */
  final void add(Owned entry) {
    if (!tryAdd(entry)) {
      throw Failures.suppress(Refusals.closed(this), entry.close(Ending.OPEN, null));
    }
  }

  /** The path of an ordinary resolve. */
  final Object run(Plan plan) {
    if (!isOpen()) {
      return existing(plan);
    }
    Object constant = plan.constant();
    return constant != null ? constant : build(plan);
  }

  /** Runs a plan whose object is not known in advance. */
  Object build(Plan plan) {
    return run(plan, null, false);
  }

  /** The general path: on any thread, inside another resolve, or with arguments. */
  final Object run(Plan plan, @Nullable Object @Nullable [] arguments, boolean longLived) {
    if (!isOpen()) {
      return existing(plan);
    }
    Object[] lane = lane(Thread.currentThread());
    FullFrame frame = FullFrame.above(lane, this, arguments == null ? plan : null, longLived);
    if (frame.repeatsOuter()) {
      throw Refusals.cycle(plan.key).toResolveException();
    }
    frame.arguments = arguments;
    // Outside a scope, what is looked up belongs to whatever the outer frame is building.
    Frame holder = isScope() ? null : frame.outer();
    if (holder != null) {
      frame.loose = holder.loose;
    }
    Object top = Lanes.swap(lane, frame);
    try {
      Object value = Objects.requireNonNull(plan.run(frame));
      if (holder == null) {
        frame.keepSince(null);
      }
      return value;
    } catch (Throwable t) {
      throw Failures.thrown(holder == null ? abort(frame, t) : visible(t));
    } finally {
      if (holder != null) {
        holder.loose = frame.loose;
      }
      Lanes.restore(lane, top);
    }
  }

  /** Closes what a failed frame had built, and returns what to throw. */
  static Throwable abort(Frame frame, Throwable t) {
    Throwable visible = visible(t);
    return Failures.suppress(visible, frame.closeLoose(Ending.failed(visible)));
  }

  static Throwable visible(Throwable t) {
    return t instanceof Unwinding unwinding ? unwinding.toResolveException() : t;
  }

  /** Code that runs while this closes may still have the objects that exist. */
  final Object existing(Plan plan) {
    Object value = isClosingOnThisThread() ? plan.root().existing(this) : null;
    if (value == null) {
      throw Refusals.closed(this).through(plan.key).toResolveException();
    }
    return value;
  }

  @Override
  public final <T> T resolve(Class<T> type) {
    return (T) run(container().planOf(type));
  }

  @Override
  public final <T> T resolve(Key<T> key) {
    return (T) run(container().plans.toResolve(key));
  }

  @Override
  public final <T> Optional<T> find(Key<T> key) {
    Plan plan = container().plans.toFind(key);
    if (!isOpen() && !isClosingOnThisThread()) {
      throw Refusals.closed(this).through(key).toResolveException();
    } else if (plan == null || (plan.supplied != null && plan.supplied.existing(this) == null)) {
      return Optional.empty();
    }
    return Optional.of((T) run(plan));
  }

  @Override
  public final <T> Provider<T> provider(Key<T> key) {
    Plan plan = container().plans.toResolve(key);
    return () -> (T) run(plan);
  }

  @Override
  public final <R extends @Nullable Object, X extends Exception> R invoke(
      List<? extends Key<?>> keys, Fn.Of1<Dependencies, ? extends R, X> function) throws X {
    Objects.requireNonNull(function, "function");
    List<Plan> plans = new ArrayList<>(keys.size());
    for (Key<?> key : keys) {
      plans.add(container().plans.toInvoke(key));
    }
    if (!isOpen()) {
      throw Refusals.closed(this)
          .through(keys.isEmpty() ? Key.of(Resolver.class) : keys.get(0))
          .toResolveException();
    }
    return this.<R, X>call(plans, values -> function.apply(new Resolved(keys, values)));
  }

  @Override
  public final @Nullable Object invoke(Object target, String method) {
    return ByName.invoke(this, target, method);
  }

  @Override
  public final <F> F curry(Key<F> shape, Object target, String method) {
    return (F) ByName.curry(this, shape, target, method);
  }

  @Override
  public final <T> T inject(T object) {
    return (T) run(container().injection(object.getClass()), new Object[] {object}, false);
  }

  @Override
  public final <T> T injectDeep(T object) {
    DeepInjection.run(this, object);
    return object;
  }

  @Override
  public final <T> T create(Key<T> key) {
    return (T) run(container().plans.toCreate(key));
  }
}
