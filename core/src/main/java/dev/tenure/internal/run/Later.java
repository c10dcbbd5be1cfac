package dev.tenure.internal.run;

import dev.tenure.internal.make.Maker;
import jakarta.inject.Provider;
import org.jspecify.annotations.Nullable;

/**
 * An injected {@code Provider}, or one method of an assisted factory. Built in a scope, it stays
 * with that scope. Built outside one, it uses whichever scope is current when it is called.
 */
final class Later extends Maker implements Provider<Object> {
  private final Plan plan;
  private final Owner home;
  private final boolean longLived;

  Later(Plan plan, Frame frame) {
    this.plan = plan;
    this.home = frame.owner;
    this.longLived = frame.isLongLived();
  }

  @Override
  public Object get() {
    return run(null);
  }

  @Override
  public Object make(@Nullable Object[] arguments) {
    return run(arguments);
  }

  private Object run(@Nullable Object @Nullable [] arguments) {
    Owner owner = home;
    if (home instanceof LiveContainer container) {
      Object constant = container.isOpen() ? plan.constant() : null;
      if (constant != null) {
        return constant;
      }
      LiveScope current = Lanes.scopeOf(container.lanes.current());
      if (current != null && current.container().descendsFrom(container)) {
        owner = current;
      }
    }
    boolean needsScope = longLived && !owner.isScope();
    return arguments == null && !needsScope
        ? owner.run(plan)
        : owner.run(plan, arguments, needsScope);
  }

  @Override
  public String toString() {
    return plan.key.asProvider().toString();
  }
}
