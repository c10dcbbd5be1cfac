package dev.tenure.internal.run;

import dev.tenure.Key;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.PassOn;
import org.jspecify.annotations.Nullable;

/** Gets its inputs in order, runs user code on them, and hands the result to its custody. */
public final class Build extends Step {
  private final @Nullable Key<?> key;
  private final boolean outermost;
  private final Step[] inputs;
  private final Maker maker;
  private final @Nullable Custody custody;

  /**
   * Describes the step.
   *
   * @param key what is being built; null to let exceptions pass unchanged
   * @param outermost whether this is the last step for its key, and so adds it to an error's chain
   */
  public Build(
      @Nullable Key<?> key,
      boolean outermost,
      Step[] inputs,
      Maker maker,
      @Nullable Custody custody) {
    this.key = key;
    this.outermost = outermost;
    this.inputs = inputs;
    this.maker = maker;
    this.custody = custody;
  }

  public Step[] inputs() {
    return inputs;
  }

  public Maker maker() {
    return maker;
  }

  public @Nullable Custody custody() {
    return custody;
  }

  @Override
  public @Nullable Object get(Frame frame) throws Throwable {
    try {
      @Nullable Object[] values = new Object[inputs.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = inputs[i].get(frame);
      }
      Object made = maker.make(values);
      if (custody != null && custody.wants(made)) {
        custody.take(frame, made, values);
      }
      return made;
    } catch (Throwable t) {
      throw failed(t);
    }
  }

  /** Returns what to throw in place of {@code t}. */
  Throwable failed(Throwable t) {
    if (key == null || t instanceof VirtualMachineError) {
      return t;
    }
    Unwinding unwinding = Unwinding.of(t, key);
    return outermost ? unwinding.through(key) : unwinding;
  }

  @Override
  public @Nullable Object constant() {
    return onlyPassesOn() ? inputs[0].constant() : null;
  }

  @Override
  @Nullable Object existing(Owner owner) {
    return onlyPassesOn() ? inputs[0].existing(owner) : null;
  }

  private boolean onlyPassesOn() {
    return maker instanceof PassOn && custody == null;
  }
}
