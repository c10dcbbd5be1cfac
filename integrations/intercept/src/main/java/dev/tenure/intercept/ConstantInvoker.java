package dev.tenure.intercept;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The template that {@link Invoker#of} copies. It is never used under its own name. */
final class ConstantInvoker implements Invoker {
  private static final MethodHandle HANDLE = classData();

  private static MethodHandle classData() {
    try {
      return MethodHandles.classData(
          MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, MethodHandle.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  public @Nullable Object invoke(Object receiver, Object argument) {
    try {
      return (Object) HANDLE.invokeExact(receiver, argument);
    } catch (Throwable thrown) {
      throw ConstantInvoker.<RuntimeException>unchanged(thrown);
    }
  }

  @SuppressWarnings("unchecked") // The cast is what hides the throwable from the compiler.
  private static <T extends Throwable> T unchanged(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
