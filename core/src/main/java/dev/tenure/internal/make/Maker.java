package dev.tenure.internal.make;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import org.jspecify.annotations.Nullable;

/** One piece of user code, callable by both tiers of the engine with the same effect. */
public abstract class Maker {
  /** Runs the code, and throws what it throws. */
  public abstract @Nullable Object make(@Nullable Object[] inputs) throws Throwable;

  /** Returns the constructor or method, if calling it with the inputs in order is all there is. */
  public @Nullable Executable member(int arity) throws ReflectiveOperationException {
    return null;
  }

  /** Returns the object to call {@link #member} on, unless that is the first input. */
  public @Nullable Object receiver() {
    return null;
  }

  /** Returns the same code as a handle that takes {@code arity} inputs. */
  public MethodHandle handle(int arity) throws ReflectiveOperationException {
    return MethodHandles.lookup()
        .findVirtual(Maker.class, "make", MethodType.methodType(Object.class, Object[].class))
        .bindTo(this)
        .asCollector(Object[].class, arity);
  }
}
