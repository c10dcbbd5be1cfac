package dev.tenure.internal.run.step;

import dev.tenure.Key;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.PassOn;
import dev.tenure.internal.run.failure.Unwinding;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import org.jspecify.annotations.Nullable;

/** Gets its inputs in order, runs user code on them, and sees to the result's closing. */
public final class Build extends Step {
  private final @Nullable Key<?> key;
  private final boolean outermost;
  private final Step[] inputs;
  private final Maker maker;
  private final @Nullable Intake intake;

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
      @Nullable Intake intake) {
    this.key = key;
    this.outermost = outermost;
    this.inputs = inputs;
    this.maker = maker;
    this.intake = intake;
  }

  /** Returns a step that runs Tenure's own code, which adds nothing to an error's chain. */
  public static Build plumbing(Maker maker, Step... inputs) {
    return new Build(null, false, inputs, maker, null);
  }

  public Step[] inputs() {
    return inputs;
  }

  public Maker maker() {
    return maker;
  }

  public @Nullable Intake intake() {
    return intake;
  }

  @Override
  public @Nullable Object get(Resolution resolution) throws Throwable {
    try {
      @Nullable Object[] values = new Object[inputs.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = inputs[i].get(resolution);
      }
      Object made = maker.make(values);
      return intake == null ? made : intake.take(made, resolution);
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
  public @Nullable Object existing(Owner owner) {
    Object input = onlyPassesOn() || maker == Absent.TO_OPTIONAL ? inputs[0].existing(owner) : null;
    return input == null || onlyPassesOn() ? input : Absent.toOptional(input);
  }

  boolean onlyPassesOn() {
    return maker instanceof PassOn && intake == null;
  }
}
