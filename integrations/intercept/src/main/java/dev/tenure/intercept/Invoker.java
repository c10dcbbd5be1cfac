package dev.tenure.intercept;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Calls one method. Any throwable passes unchanged, whatever is declared. */
interface Invoker {
  @Nullable Object invoke(Object receiver, Object argument) throws Exception;

  /**
   * Returns an invoker for a handle of two parameters. The JIT compiler inlines a handle only if it
   * is a constant, so each gets a copy of {@link ConstantInvoker}, which is unloaded with it.
   */
  static Invoker of(MethodHandle handle) {
    try (InputStream template = Invoker.class.getResourceAsStream("ConstantInvoker.class")) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(
              requireNonNull(template).readAllBytes(),
              handle.asType(MethodType.genericMethodType(2)),
              true)
          .lookupClass()
          .asSubclass(Invoker.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("Cannot make an invoker for " + handle, e);
    }
  }
}
