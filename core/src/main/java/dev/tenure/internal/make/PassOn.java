package dev.tenure.internal.make;

import org.jspecify.annotations.Nullable;

/** Gives back its one input. */
public final class PassOn extends Maker {
  public static final PassOn INSTANCE = new PassOn();

  private PassOn() {}

  @Override
  public @Nullable Object make(@Nullable Object[] inputs) {
    return inputs[0];
  }
}
