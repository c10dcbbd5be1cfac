package dev.tenure.internal.run;

import dev.tenure.Fn;
import dev.tenure.Outcome;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Hooks;
import dev.tenure.internal.make.MethodMaker;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an owner does with one object: its binding's hooks, or its class's own closing. */
public final class Disposal {
  static final Disposal NONE = new Disposal(List.of(), List.of(), List.of(), false);

  private final List<Fn.Do1<Object, Exception>> onSuccess;
  private final List<Fn.Do2<Object, Outcome, Exception>> onClose;
  private final List<Method> preDestroy;
  private final boolean closeable;

  /** Whether there is anything to run before {@code close()}. */
  private final boolean elaborate;

  final boolean awaitsSuccess;

  private Disposal(
      List<Fn.Do1<Object, Exception>> onSuccess,
      List<Fn.Do2<Object, Outcome, Exception>> onClose,
      List<Method> preDestroy,
      boolean closeable) {
    this.onSuccess = onSuccess;
    this.onClose = onClose;
    this.preDestroy = preDestroy;
    this.closeable = closeable;
    this.elaborate = !onClose.isEmpty() || !preDestroy.isEmpty();
    this.awaitsSuccess = !onSuccess.isEmpty();
  }

  public static Disposal of(Hooks hooks) {
    return new Disposal(hooks.onSuccess, hooks.onClose, List.of(), false);
  }

  public static Disposal of(Destructor destructor) {
    return destructor.isEmpty()
        ? NONE
        : new Disposal(List.of(), List.of(), destructor.preDestroy(), destructor.closeable());
  }

  void succeed(Object object) {
    try {
      for (Fn.Do1<Object, Exception> hook : onSuccess) {
        hook.accept(object);
      }
    } catch (Exception e) {
      throw Failures.unchecked(e, "An onSuccess hook of ", object);
    }
  }

  /** Runs every part, and returns {@code failures} with any new ones added. */
  @Nullable Throwable close(Object object, Outcome outcome, @Nullable Throwable failures) {
    if (elaborate) {
      failures = prepare(object, outcome, failures);
    }
    if (closeable) {
      try {
        ((AutoCloseable) object).close();
      } catch (Throwable t) {
        return Failures.add(failures, t, "Closing ", object);
      }
    }
    return failures;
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
    for (Method method : preDestroy) {
      try {
        MethodMaker.call(method, object);
      } catch (Throwable t) {
        failures = Failures.add(failures, t, "A @PreDestroy method of ", object);
      }
    }
    return failures;
  }
}
