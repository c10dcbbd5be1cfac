package dev.tenure.internal.run.step;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;

/** Gives the resolver, the scope or the container that is building. */
public final class Context extends Step {
  private final Class<?> type;

  public Context(Class<?> type) {
    this.type = type;
  }

  @Override
  public Object get(Resolution resolution) {
    Owner owner = resolution.owner;
    if (type == Scope.class && !owner.isScope()) {
      throw Refusals.scopeless(Key.of(type), resolution.singleton());
    }
    return type == Container.class ? owner.containerAt(owner.services.level) : owner;
  }
}
