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
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(
              Template.BYTES, handle.asType(MethodType.genericMethodType(2)), true)
          .lookupClass()
          .asSubclass(Invoker.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make an invoker for " + handle, e);
    }
  }

  /** The class file of {@link ConstantInvoker}, read once. */
  final class Template {
    private static final byte[] BYTES = read();

    private Template() {}

    private static byte[] read() {
      try (InputStream file = Invoker.class.getResourceAsStream("ConstantInvoker.class")) {
        return requireNonNull(file).readAllBytes();
      } catch (IOException e) {
        throw new LinkageError("Cannot read ConstantInvoker.class", e);
      }
    }
  }
}
