package dev.tenure.internal.make;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Gives back its one input. */
public final class PassOn extends Maker {
  public static final PassOn INSTANCE = new PassOn();

  private PassOn() {}

  @Override
  public @Nullable Object make(@Nullable Object[] inputs) {
    return inputs[0];
  }

  @Override
  public MethodHandle handle(int arity) {
    return MethodHandles.identity(Object.class);
  }
}
