package dev.tenure.internal.run.step;

import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Shapes;
import dev.tenure.internal.run.resolution.Arguments;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import jakarta.inject.Provider;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An injected {@code Provider}, or one method of an assisted factory. Built in a scope, it stays
 * with that scope. Built outside one, it uses whichever scope is current when it is called.
 */
public final class InjectedProvider extends Maker implements Provider<Object> {
  private final Plan plan;
  private final Owner home;
  private final boolean needsScope;

  private InjectedProvider(Plan plan, Resolution resolution) {
    this.plan = plan;
    this.home = resolution.owner;
    this.needsScope = resolution.needsScope();
  }

  /** Returns the step that gives a provider of a plan's objects. */
  public static Step of(Plan plan) {
    return new Step() {
      @Override
      public Object get(Resolution resolution) {
        return new InjectedProvider(plan, resolution);
      }
    };
  }

  /** Returns the step that implements an assisted factory. */
  public static Step assistedFactory(Class<?> shape, Map<Method, Plan> products) {
    return new Step() {
      @Override
      public Object get(Resolution resolution) {
        Map<Method, Maker> bodies = new HashMap<>();
        products.forEach(
            (method, plan) -> bodies.put(method, new InjectedProvider(plan, resolution)));
        return Shapes.implement(shape, bodies);
      }
    };
  }

  @Override
  public Object get() {
    Object constant = home.isOpen() ? plan.constant() : null;
    return plan.requirePresent(constant != null ? constant : run(null));
  }

  @Override
  public Object make(@Nullable Object[] arguments) {
    return run(new Arguments(arguments, null));
  }

  private Object run(@Nullable Arguments arguments) {
    Owner scope = home.isScope() ? home : home.currentScopeWithin();
    return scope == null
        ? plan.run(home, needsScope, arguments)
        : plan.run(scope, false, arguments);
  }

  @Override
  public String toString() {
    return plan.key().asProvider().toString();
  }
}
