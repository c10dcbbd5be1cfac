package dev.tenure.internal.run.step;

import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;

/** Gives an object that is known in advance. */
public final class Constant extends Step {
  private final Object value;

  public Constant(Object value) {
    this.value = value;
  }

  @Override
  public Object get(Resolution resolution) {
    return value;
  }

  @Override
  public Object constant() {
    return value;
  }
}
