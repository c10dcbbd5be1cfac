package dev.tenure.internal.run.scope;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.internal.reflect.Types;
import dev.tenure.internal.run.call.CallInvoker;
import dev.tenure.internal.run.call.Invocation;
import dev.tenure.internal.run.failure.Failures;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.ownership.CloseList;
import dev.tenure.internal.run.ownership.Ending;
import dev.tenure.internal.run.resolution.Owner;
import dev.tenure.internal.run.resolution.Stay;
import dev.tenure.internal.run.resolution.Use;
import dev.tenure.internal.run.step.Plan;
import dev.tenure.internal.run.step.Supplied;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** A running scope. What few scopes need is in {@link Extras}, made on demand. */
final class LiveScope extends AbstractResolver implements CallInvoker.Host {
  private static final AtomicReferenceFieldUpdater<LiveScope, Ending> ENDING =
      AtomicReferenceFieldUpdater.newUpdater(LiveScope.class, Ending.class, "ending");
  private static final AtomicReferenceFieldUpdater<LiveScope, Extras> EXTRAS =
      AtomicReferenceFieldUpdater.newUpdater(LiveScope.class, Extras.class, "extras");

  private final LiveContainer container;
  private final @Nullable LiveScope parent;

  /** The stay of the thread that opened this scope. */
  private final Stay opening;

  /** Where the container lists this scope. */
  int place;

  private volatile @Nullable Ending ending;
  private volatile @Nullable Extras extras;

  private LiveScope(LiveContainer container, @Nullable LiveScope parent) {
    super(container.services, new CloseList(container.services.waiters, container.owned), true);
    this.container = container;
    this.parent = parent;
    this.opening = Stay.opening(this);
  }

  static LiveScope open(LiveContainer container, @Nullable LiveScope parent) {
    LiveScope scope = new LiveScope(container, parent);
    container.openScopes.add(scope, Thread.currentThread());
    if (parent != null) {
      parent.extras().nested.add(scope);
    }
    // Listed first and checked second, so that either this sees the closing or the closing sees
    // this.
    if (container.isStopping() || (parent != null && !parent.isOpen())) {
      scope.close();
      container.requireRunning();
      throw Refusals.scopeClosed();
    }
    return scope;
  }

  @Override
  public LiveContainer container() {
    return container;
  }

  @Override
  public Owner enclosing() {
    return parent == null ? container : parent;
  }

  @Override
  protected Object[] stack() {
    Object[] stack = opening.stackIfOwn();
    return stack != null ? stack : super.stack();
  }

  @Override
  <X extends Exception> @Nullable Object run(Invocation invocation) throws X {
    return invocation.<X>runIn(this, true);
  }

  @Override
  public void runAtSuccess(List<Use> uses) {
    extras().uses.addAll(uses);
  }

  @Override
  public Scope openScope() {
    return open(container, this);
  }

  @Override
  public <T> void set(Class<T> type, T value) {
    Plan plan = container.knownPlanOf(type);
    if (plan == null) {
      set(Key.of(type), value);
    } else {
      supply(plan, plan.key(), value);
    }
  }

  @Override
  public <T> void set(Key<T> key, T value) {
    supply(container.plans.toFind(key), key, value);
  }

  private void supply(@Nullable Plan plan, Key<?> key, Object value) {
    Supplied supplied = plan == null ? null : plan.supplied();
    if (supplied == null) {
      throw new IllegalArgumentException(
          key + " is not supplied by the scope. Bind it with suppliedByScope().");
    } else if (!supplied.accepts(requireNonNull(value, "value"))) {
      throw new IllegalArgumentException(
          key
              + " cannot be given "
              + Types.name(value.getClass())
              + ", which is not of that type.");
    }
    requireOpen();
    supplied.set(this, value);
  }

  @Override
  public void succeed() {
    requireSound();
    if (extras != null || owned.hasSuccessHooks()) {
      runSuccessHooks();
    }
    if (!ENDING.compareAndSet(this, null, Ending.SUCCEEDED)) {
      requireNotFailed();
    }
  }

  private void runSuccessHooks() {
    Stay stay = stay();
    try {
      Extras more = extras;
      for (Use use; more != null && (use = more.uses.poll()) != null; ) {
        use.run();
        requireSound();
      }
      owned.succeed(this::requireSound);
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    } finally {
      stay.unwind();
    }
    // Had another thread closed the scope meanwhile, its close hooks were not told of a success.
    requireOpen();
  }

  @Override
  public void fail(Throwable failure) {
    Ending failed = Ending.failed(failure);
    if (isOpen()) {
      ENDING.updateAndGet(this, now -> now == null || now.succeeded() ? failed : now);
    }
  }

  @Override
  public Ending outcome() {
    Ending now = ending;
    return now == null ? Ending.OPEN : now;
  }

  @Override
  public Runnable wrap(Runnable task) {
    return WrappedTasks.runnable(this, requireNonNull(task, "task"));
  }

  @Override
  public <V> Callable<V> wrap(Callable<V> task) {
    return WrappedTasks.callable(this, requireNonNull(task, "task"));
  }

  @Override
  public Executor wrap(Executor executor) {
    return WrappedTasks.executor(this, requireNonNull(executor, "executor"));
  }

  @Override
  public Stay enter() {
    requireOpen();
    return stay();
  }

  private Stay stay() {
    return Stay.in(this, stack());
  }

  @Override
  public Scope detach() {
    if (opening.stackIfOwn() != null) {
      opening.leave();
    }
    return this;
  }

  @Override
  public Optional<Scope> parent() {
    return Optional.ofNullable(parent);
  }

  @Override
  public void close() {
    if (!owned.beginClosing()) {
      return;
    }
    Throwable failures;
    try {
      Extras more = extras;
      failures = more == null ? null : Children.closeAll(more.nested.newestFirst(), null);
      if (!owned.isEmpty()) {
        failures = closeOwned(failures);
      }
    } finally {
      opening.leave();
      container.openScopes.remove(this);
      if (parent != null) {
        parent.extras().nested.remove(this);
      }
      owned.finishClosing();
    }
    Failures.throwIfAny(failures);
  }

  private @Nullable Throwable closeOwned(@Nullable Throwable failures) {
    Ending end = outcome();
    if (end.succeeded() && owned.hasSuccessHooks()) {
      for (Key<?> key : owned.awaitingSuccess()) {
        services.warnings.note(Refusals.builtAfterSuccess(key));
      }
    }
    Stay stay = opening.isCurrent() ? opening : stay();
    try {
      return owned.closeAll(end, failures);
    } finally {
      stay.unwind();
    }
  }

  private void requireSound() {
    requireOpen();
    requireNotFailed();
  }

  private void requireOpen() {
    if (!isOpen()) {
      throw Refusals.scopeClosed();
    }
  }

  private void requireNotFailed() {
    Ending now = ending;
    if (now != null && !now.succeeded()) {
      throw Refusals.scopeFailed(now.failure().orElse(null));
    }
  }

  private Extras extras() {
    return EXTRAS.updateAndGet(this, now -> now == null ? new Extras() : now);
  }

  private static final class Extras {
    final Children nested = new Children();
    final Queue<Use> uses = new ConcurrentLinkedQueue<>();
  }
}
