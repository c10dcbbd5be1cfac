package dev.tenure.internal.run.ownership;

import dev.tenure.Fn;
import dev.tenure.Outcome;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Hooks;
import dev.tenure.internal.make.MethodMaker;
import dev.tenure.internal.run.failure.Failures;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an owner does with the objects of one step: a binding's hooks, or a class's own closing. */
public final class Disposal {
  private final Vertex vertex;
  private final List<Fn.Do1<Object, Exception>> onSuccess;
  private final List<Fn.Do2<Object, Outcome, Exception>> onClose;
  private final Destructor destructor;
  private final Destructor.Closer closer;
  private final @Nullable Object alias;

  /** Whether there is anything to run before {@code close()}. */
  private final boolean elaborate;

  final boolean awaitsSuccess;

  /**
   * The entry that has the {@code onSuccess} hooks which belong with these {@code onClose} ones.
   */
  final @Nullable Owned successHooksIn;

  private Disposal(
      Vertex vertex,
      Hooks hooks,
      Destructor destructor,
      @Nullable Object alias,
      @Nullable Owned successHooksIn) {
    this.vertex = vertex;
    this.onSuccess = hooks.onSuccess;
    this.onClose = hooks.onClose;
    this.destructor = destructor;
    this.closer = destructor.closer();
    this.alias = alias;
    this.successHooksIn = successHooksIn;
    this.elaborate = !onClose.isEmpty() || !destructor.preDestroy().isEmpty();
    this.awaitsSuccess = !onSuccess.isEmpty();
  }

  /** Runs hooks. {@code alias} identifies the alias that declared them, if the binding did not. */
  public static Disposal of(Vertex vertex, Hooks hooks, @Nullable Object alias) {
    return new Disposal(vertex, hooks, Destructor.NONE, alias, null);
  }

  public static Disposal of(Vertex vertex, Destructor destructor) {
    return new Disposal(vertex, new Hooks(), destructor, null, null);
  }

  /** For an object that never became ready: it gets {@code close()} but no {@code @PreDestroy}. */
  Disposal unready(Object object) {
    return of(vertex, Destructor.withoutPreDestroy(object.getClass()));
  }

  Disposal onlySuccessHooks() {
    Hooks hooks = new Hooks();
    hooks.onSuccess.addAll(onSuccess);
    return of(vertex, hooks, null);
  }

  @Nullable Disposal onlyCloseHooks(Vertex at, Owned successHooks) {
    Hooks hooks = new Hooks();
    hooks.onClose.addAll(onClose);
    return onClose.isEmpty() ? null : new Disposal(at, hooks, Destructor.NONE, null, successHooks);
  }

  Vertex vertex() {
    return vertex;
  }

  /** Tells whether this is the object's own closing, and not a binding's hooks. */
  boolean closesTheObject() {
    return !destructor.isEmpty();
  }

  boolean isFor(Object alias) {
    return this.alias == alias;
  }

  /** Runs the {@code onSuccess} hooks, each after {@code check} has let it. */
  void succeed(Object object, Runnable check) {
    for (Fn.Do1<Object, Exception> hook : onSuccess) {
      check.run();
      try {
        hook.accept(object);
      } catch (Exception e) {
        throw Failures.unchecked(e, "An onSuccess hook of ", object);
      }
    }
  }

  /** Runs every part, and returns {@code failures} with any new ones added. */
  @Nullable Throwable close(Object object, Outcome outcome, @Nullable Throwable failures) {
    if (elaborate) {
      failures = prepare(object, outcome, failures);
    }
    try {
      closer.close(object);
      return failures;
    } catch (Throwable t) {
      return Failures.add(failures, t, "Closing ", object);
    }
  }

  private @Nullable Throwable prepare(
      Object object, Outcome outcome, @Nullable Throwable failures) {
    for (Fn.Do2<Object, Outcome, Exception> hook : onClose) {
      try {
        hook.accept(object, outcome);
      } catch (Throwable t) {
        failures = Failures.add(failures, t, "An onClose hook of ", object);
      }
    }
    for (Method method : destructor.preDestroy()) {
      try {
        MethodMaker.call(method, object);
      } catch (Throwable t) {
        failures = Failures.add(failures, t, "A @PreDestroy method of ", object);
      }
    }
    return failures;
  }
}
