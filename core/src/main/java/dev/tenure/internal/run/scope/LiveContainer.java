package dev.tenure.internal.run.scope;

import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import dev.tenure.internal.run.call.CallInvoker;
import dev.tenure.internal.run.call.Invocation;
import dev.tenure.internal.run.call.Plans;
import dev.tenure.internal.run.failure.Failures;
import dev.tenure.internal.run.ownership.Ending;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.step.Plan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A running container. It owns the singletons and what was built for them. */
public final class LiveContainer extends AbstractResolver implements Container {
  final Plans plans;
  final OpenScopes openScopes = new OpenScopes();

  private final @Nullable LiveContainer parent;
  private final Map<Class<?>, Plan> byClass;
  private final Children children = new Children();

  /** Set first when closing, while the scopes that are being closed can still use singletons. */
  private final AtomicBoolean stopping = new AtomicBoolean();

  private LiveContainer(Plans plans, @Nullable LiveContainer parent) {
    super(plans.services(), plans.singletons(), false);
    this.plans = plans;
    this.parent = parent;
    this.byClass = plans.byClass();
  }

  /** Makes a container and runs its start-up plans. If one fails, the container is closed. */
  public static Container start(Plans plans, @Nullable LiveContainer parent) {
    LiveContainer container = new LiveContainer(plans, parent);
    try {
      if (parent != null) {
        parent.children.add(container);
        parent.requireRunning();
      }
      for (Plan plan : plans.atStart()) {
        plan.run(container, false, null);
      }
    } catch (RuntimeException | Error e) {
      throw Failures.thrown(Failures.suppress(e, container.shutDown(Ending.failed(e))));
    }
    return container;
  }

  @Override
  LiveContainer container() {
    return this;
  }

  @Override
  public @Nullable Owner enclosing() {
    return parent;
  }

  Plan planOf(Class<?> type) {
    Plan plan = byClass.get(type);
    return plan != null ? plan : plans.toResolve(Key.of(type));
  }

  @Nullable Plan knownPlanOf(Class<?> type) {
    return byClass.get(type);
  }

  boolean isStopping() {
    return stopping.get();
  }

  void requireRunning() {
    if (isStopping()) {
      throw new IllegalStateException("The container is closed.");
    }
  }

  @Override
  <X extends Exception> @Nullable Object run(Invocation invocation) throws X {
    try (LiveScope scope = LiveScope.open(this, null)) {
      try {
        Object result = invocation.<X>runIn(scope, false);
        scope.succeed();
        return result;
      } catch (Throwable t) {
        scope.fail(t);
        throw t;
      }
    }
  }

  @Override
  public Scope openScope() {
    return LiveScope.open(this, null);
  }

  @Override
  public Optional<Scope> currentScope() {
    return Optional.ofNullable((Scope) currentScopeWithin());
  }

  @Override
  public Container child(Wiring... wirings) {
    requireRunning();
    return start(plans.child(List.of(wirings)), this);
  }

  @Override
  public Optional<Container> parent() {
    return Optional.ofNullable(parent);
  }

  @Override
  public Graph graph() {
    return plans.graph();
  }

  @Override
  public Call.Invoker invoker(Call call) {
    Plan plan = plans.toCall(call);
    if (plan == null) {
      throw new IllegalArgumentException(
          call + " was not given to Binder.require for this container.");
    }
    return new CallInvoker(this, call, plan);
  }

  @Override
  public int openScopeCount() {
    return openScopes.snapshot().size();
  }

  @Override
  public void close() {
    Failures.throwIfAny(shutDown(Ending.SUCCEEDED));
  }

  private @Nullable Throwable shutDown(Ending ending) {
    if (stopping.getAndSet(true)) {
      return null;
    }
    Throwable failures = Children.closeAll(children.newestFirst(), null);
    failures = Children.closeAll(openScopes.snapshot(), failures);
    owned.beginClosing();
    try {
      return owned.closeAll(ending, failures);
    } finally {
      owned.finishClosing();
      plans.stopFusing();
      if (parent != null) {
        parent.children.remove(this);
      } else {
        RecordCache.forget();
      }
    }
  }
}
