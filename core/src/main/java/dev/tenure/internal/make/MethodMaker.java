package dev.tenure.internal.make;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls an accessible method. Unless it is static, the first input is its receiver. Inputs after
 * its parameters are ignored.
 */
public final class MethodMaker extends Maker {
  private final Method method;
  private final int receivers;

  public MethodMaker(Method method) {
    this.method = method;
    this.receivers = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
  }

  /** Calls a method, and throws what it throws. */
  public static @Nullable Object call(
      Method method, @Nullable Object receiver, @Nullable Object... arguments) throws Throwable {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  public @Nullable Object make(@Nullable Object[] inputs) throws Throwable {
    return call(
        method,
        receivers == 0 ? null : inputs[0],
        Arrays.copyOfRange(inputs, receivers, receivers + method.getParameterCount()));
  }

  @Override
  public Executable member(int arity) {
    return method;
  }

  @Override
  public MethodHandle handle(int arity) throws ReflectiveOperationException {
    MethodHandle handle = MethodHandles.lookup().unreflect(method).asFixedArity();
    for (int i = handle.type().parameterCount(); i < arity; i++) {
      handle = MethodHandles.dropArguments(handle, i, Object.class);
    }
    return handle;
  }
}
