package dev.tenure.internal.run;

import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Fn;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Unusable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A running container. Its own ledger holds the singletons and what was built for them. */
public final class LiveContainer extends Owner implements Container {
  final Plans plans;
  final int slotCount;
  final Lanes lanes;
  final Waits waits;
  final Residents residents = new Residents();
  final OpenScopes openScopes = new OpenScopes();

  private final @Nullable LiveContainer parent;
  private final int level;
  private final Map<Class<?>, Plan> byClass;
  private final Offspring children = new Offspring();
  private final Map<Class<?>, Disposal> disposals = new ConcurrentHashMap<>();
  private final Map<Class<?>, Plan> injections = new ConcurrentHashMap<>();

  /** Set first when closing, while the scopes that are being closed can still use singletons. */
  private final AtomicBoolean stopping = new AtomicBoolean();

  private LiveContainer(Plans plans, @Nullable LiveContainer parent) {
    super(null);
    this.plans = plans;
    this.parent = parent;
    this.slotCount = plans.slotCount();
    this.byClass = plans.byClass();
    this.level = parent == null ? 0 : parent.level + 1;
    this.lanes = parent == null ? new Lanes() : parent.lanes;
    this.waits = parent == null ? new Waits() : parent.waits;
  }

  /** Makes a container and runs its start-up plans. If one fails, the container is closed. */
  public static Container start(Plans plans, @Nullable LiveContainer parent) {
    LiveContainer container = new LiveContainer(plans, parent);
    for (Object instance : plans.instances()) {
      container.residents.add(instance);
    }
    try {
      if (parent != null) {
        parent.children.add(container);
        parent.requireRunning();
      }
      for (Plan plan : plans.atStart()) {
        container.run(plan);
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
  Object[] lane(Thread thread) {
    return lanes.current();
  }

  @Override
  boolean knows(Object object) {
    return residents.contains(object) || (parent != null && parent.knows(object));
  }

  /** Returns this container or the parent that has {@code level} parents itself. */
  LiveContainer ancestor(int level) {
    return parent == null || this.level == level ? this : parent.ancestor(level);
  }

  boolean descendsFrom(LiveContainer other) {
    return ancestor(other.level) == other;
  }

  Plan planOf(Class<?> type) {
    Plan plan = byClass.get(type);
    return plan != null ? plan : plans.toResolve(Key.of(type));
  }

  @Nullable Plan knownPlanOf(Class<?> type) {
    return byClass.get(type);
  }

  Disposal disposalOf(Class<?> type) {
    Disposal disposal = disposals.get(type);
    if (disposal == null) {
      try {
        disposal = Disposal.of(Destructor.of(type));
      } catch (Unusable e) {
        throw new Unwinding(e.problem(List.of()), null);
      }
      disposals.put(type, disposal);
    }
    return disposal;
  }

  /** Returns the plan that fills the members of its one argument. */
  Plan injection(Class<?> type) {
    Plan plan = injections.get(type);
    if (plan == null) {
      Key<?> key = Key.of(type);
      try {
        Members members = Members.ofInstance(key);
        List<Step> inputs = new ArrayList<>();
        for (Need need : members.needs()) {
          inputs.add(plans.toInject(need, key).root());
        }
        inputs.add(new Leaves.Argument(0));
        plan = plans.of(key, new Build(key, true, inputs.toArray(new Step[0]), members, null));
      } catch (Unusable e) {
        throw Refusals.unusable(e, key);
      }
      injections.put(type, plan);
    }
    return plan;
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
  <R extends @Nullable Object, X extends Exception> R call(
      List<Plan> plans, Fn.Of1<@Nullable Object[], R, X> function) throws X {
    try (LiveScope scope = LiveScope.open(this, null)) {
      try {
        R result = Invocation.run(scope, plans, function, false);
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
  public Container child(Wiring... wirings) {
    requireRunning();
    return plans.child(this, List.of(wirings));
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
    Throwable failures = Offspring.closeAll(children.newestFirst(), null);
    failures = Offspring.closeAll(openScopes.snapshot(), failures);
    failures = closeAll(seal(Thread.currentThread()), ending, failures);
    markClosed();
    if (parent != null) {
      parent.children.remove(this);
    }
    return failures;
  }
}
