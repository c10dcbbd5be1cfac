package dev.tenure.internal.run;

import dev.tenure.Fn;
import dev.tenure.Key;
import dev.tenure.Outcome;
import dev.tenure.Scope;
import dev.tenure.internal.reflect.Types;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A scope: a slot array and a ledger. What few scopes need is in {@link Extras}, made on demand.
 */
final class LiveScope extends Owner implements Scope {
  private static final AtomicReferenceFieldUpdater<LiveScope, Ending> ENDING =
      AtomicReferenceFieldUpdater.newUpdater(LiveScope.class, Ending.class, "ending");
  private static final AtomicReferenceFieldUpdater<LiveScope, Extras> EXTRAS =
      AtomicReferenceFieldUpdater.newUpdater(LiveScope.class, Extras.class, "extras");

  private final LiveContainer container;

  /** The lane of the thread that opened this scope. */
  private final Object[] home;

  /** What was on top of that lane before. */
  @Nullable Object before;

  /** The outermost resolve of the thread that opened this scope, while this is its lane's top. */
  @Nullable Frame resolving;

  /** Where the container lists this scope. */
  int place;

  private volatile @Nullable Ending ending;
  private volatile @Nullable Extras extras;

  private LiveScope(
      LiveContainer container, Object[] slots, Object[] home, @Nullable Object before) {
    super(slots);
    this.before = before;
    this.container = container;
    this.home = home;
  }

  static LiveScope open(LiveContainer container, @Nullable LiveScope parent) {
    Object[] lane = container.lanes.current();
    // All is at hand before the scope is allocated, which spares its fields the GC's barriers.
    Object before = Lanes.liveTop(lane);
    Object[] slots = new Object[container.slotCount];
    LiveScope scope = new LiveScope(container, slots, lane, before);
    Lanes.swap(lane, scope);
    container.openScopes.add(scope, Thread.currentThread());
    if (parent != null) {
      scope.extras = new Extras(parent);
      parent.extras().nested.add(scope);
    }
    // Listed first and checked second, so that either this sees the closing or the closing sees
    // this.
    if (container.isStopping() || (parent != null && !parent.isOpen())) {
      scope.close();
      container.requireRunning();
      throw closed();
    }
    return scope;
  }

  @Override
  public LiveContainer container() {
    return container;
  }

  Object[] slots() {
    return Objects.requireNonNull(slots);
  }

  @Nullable LiveScope outer() {
    Extras more = extras;
    return more == null ? null : more.parent;
  }

  @Override
  Object[] lane(Thread thread) {
    return Lanes.belongsTo(home, thread) ? home : container.lanes.current();
  }

  @Override
  boolean knows(Object object) {
    for (Object held : slots()) {
      if (held == object) {
        return true;
      }
    }
    LiveScope outer = outer();
    return lists(object) || (outer == null ? container.knows(object) : outer.knows(object));
  }

  @Override
  <R extends @Nullable Object, X extends Exception> R call(
      List<Plan> plans, Fn.Of1<@Nullable Object[], R, X> function) throws X {
    return Invocation.run(this, plans, function, true);
  }

  /**
   * The short path, for the thread that opened this scope. The frame is noted here and not in the
   * lane, because a store into a long-lived object costs a memory fence under G1.
   */
  @Override
  Object build(Plan plan) {
    Thread thread = Thread.currentThread();
    if (!isIdleOnTop(thread)) {
      return run(plan, null, false);
    }
    Frame frame = new Frame(this, thread, plan);
    resolving = frame;
    try {
      return Objects.requireNonNull(plan.run(frame));
    } catch (Throwable t) {
      throw Failures.thrown(abort(frame, t));
    } finally {
      resolving = null;
      if (isClosed()) {
        Lanes.retire(home, this);
      }
    }
  }

  private boolean isIdleOnTop(Thread thread) {
    return Lanes.belongsTo(home, thread) && Lanes.isTop(home, this) && resolving == null;
  }

  void deferUntilSuccess(List<Use> uses) {
    if (!uses.isEmpty()) {
      extras().uses.addAll(uses);
    }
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
      supply(plan, plan.key, value);
    }
  }

  @Override
  public <T> void set(Key<T> key, T value) {
    supply(container.plans.toFind(key), key, value);
  }

  private void supply(@Nullable Plan plan, Key<?> key, Object value) {
    if (plan == null || plan.supplied == null) {
      throw new IllegalArgumentException(
          key + " is not supplied by the scope. Bind it with suppliedByScope().");
    } else if (!plan.supplied.accepts(Objects.requireNonNull(value, "value"))) {
      throw new IllegalArgumentException(
          key
              + " cannot be given "
              + Types.name(value.getClass())
              + ", which is not of that type.");
    }
    requireOpen();
    plan.supplied.set(this, value);
  }

  @Override
  public void succeed() {
    requireOpen();
    Ending now = ending;
    if (now != null && !now.succeeded()) {
      throw new IllegalStateException(
          "The scope has failed, so it cannot succeed.", now.failure().orElse(null));
    }
    if (extras != null || newest() != null) {
      runSuccessHooks();
    }
    ENDING.compareAndSet(this, null, Ending.SUCCEEDED);
  }

  private void runSuccessHooks() {
    try (Stay stay = new Stay(this, lane(Thread.currentThread()))) {
      Extras more = extras;
      for (Use use; more != null && (use = more.uses.poll()) != null; ) {
        use.run();
      }
      // A hook may build more objects, whose hooks then run too.
      Owned done = null;
      for (Owned newest = newest(); newest != done && newest != null; newest = newest()) {
        for (Owned entry = newest; entry != null && entry != done; entry = entry.next) {
          if (entry instanceof Loose loose) {
            loose.succeed();
          }
        }
        done = newest;
      }
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
    // Had another thread closed the scope meanwhile, some hooks would have been skipped.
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
  public Outcome outcome() {
    return ending();
  }

  private Ending ending() {
    Ending now = ending;
    return now == null ? Ending.OPEN : now;
  }

  @Override
  public Runnable wrap(Runnable task) {
    return Wrapping.runnable(this, Objects.requireNonNull(task, "task"));
  }

  @Override
  public <V> Callable<V> wrap(Callable<V> task) {
    return Wrapping.callable(this, Objects.requireNonNull(task, "task"));
  }

  @Override
  public Executor wrap(Executor executor) {
    return Wrapping.executor(this, Objects.requireNonNull(executor, "executor"));
  }

  @Override
  public Entry enter() {
    requireOpen();
    return new Stay(this, lane(Thread.currentThread()));
  }

  @Override
  public Scope detach() {
    if (Lanes.belongsTo(home, Thread.currentThread())) {
      Lanes.unlink(home, this);
    }
    return this;
  }

  @Override
  public Optional<Scope> parent() {
    return Optional.ofNullable(outer());
  }

  @Override
  public void close() {
    Thread thread = Thread.currentThread();
    Object newest = seal(thread);
    if (newest == this) {
      return;
    }
    Extras more = extras;
    Throwable failures;
    if (more == null && isIdleOnTop(thread)) {
      failures = closeAll(newest, ending(), null);
      Lanes.restore(home, before);
    } else {
      failures = closeFromAfar(newest, more, thread);
    }
    if (before != null) {
      before = Lanes.skipClosed(before);
    }
    container.openScopes.remove(this);
    markClosed();
    Failures.throwIfAny(failures);
  }

  /** Closes a scope that is nested, has nested ones, or is not the one that this thread is in. */
  private @Nullable Throwable closeFromAfar(
      @Nullable Object newest, @Nullable Extras more, Thread thread) {
    Throwable failures = more == null ? null : Offspring.closeAll(more.nested.newestFirst(), null);
    if (newest != null) {
      try (Stay stay = new Stay(this, lane(thread))) {
        failures = closeAll(newest, ending(), failures);
      }
    }
    Lanes.retire(home, this);
    if (more != null && more.parent != null) {
      more.parent.extras().nested.remove(this);
    }
    return failures;
  }

  private void requireOpen() {
    if (!isOpen()) {
      throw closed();
    }
  }

  static IllegalStateException closed() {
    return new IllegalStateException("The scope is closed: its request or unit of work has ended.");
  }

  private Extras extras() {
    return EXTRAS.updateAndGet(this, now -> now == null ? new Extras(null) : now);
  }

  private static final class Extras {
    final @Nullable LiveScope parent;
    final Offspring nested = new Offspring();
    final Queue<Use> uses = new ConcurrentLinkedQueue<>();

    Extras(@Nullable LiveScope parent) {
      this.parent = parent;
    }
  }
}
