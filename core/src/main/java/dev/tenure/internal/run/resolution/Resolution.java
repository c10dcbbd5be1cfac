package dev.tenure.internal.run.resolution;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.internal.run.failure.Failures;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.failure.Unwinding;
import dev.tenure.internal.run.ownership.CloseList;
import dev.tenure.internal.run.ownership.Disposal;
import dev.tenure.internal.run.ownership.Ending;
import dev.tenure.internal.run.ownership.Holder;
import dev.tenure.internal.run.ownership.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * One resolve, invoke or call, or the construction of one singleton, on one thread. Every step runs
 * in one. A look-up by user code starts another, which joins this one and shares its per-resolve
 * objects.
 */
public final class Resolution extends Frame {
  /** What becomes of the objects that were built for the resolution alone. */
  public enum Leftovers {
    /** Closed if it fails; otherwise its result may hold them. */
    CLOSED_ON_FAILURE,
    /** Closed when it ends. */
    CLOSED,
    /** Left to the scope. */
    KEPT
  }

  private final @Nullable Resolution outer;
  private final @Nullable Vertex subject;
  private final @Nullable SingletonBuild singleton;
  private final boolean needsScope;
  private final @Nullable Arguments arguments;
  private final int mark;

  /** Outside a scope and a singleton, one is made on demand, and kept only until the end. */
  private @Nullable CloseList list;

  /** What objects are now built for: this, or the innermost cell that it is filling. */
  private Holder holder = this;

  private Cell @Nullable [] perResolve;

  /** The binding whose constructor or factory is running, if that can look keys up. */
  private @Nullable Looker looker;

  /** A binding whose code can look keys up, and whether its object exists by then. */
  public record Looker(Vertex vertex, boolean afterConstruction) {}

  private Resolution(
      Owner owner,
      Object[] stack,
      @Nullable Frame below,
      @Nullable Resolution outer,
      @Nullable Vertex subject,
      @Nullable SingletonBuild singleton,
      boolean needsScope,
      @Nullable Arguments arguments) {
    // In a scope, what is looked up belongs to the scope; outside, to what is being built.
    super(owner, stack, below, outer == null || owner.isScope() ? null : outer.holder);
    this.outer = outer;
    this.subject = subject;
    this.singleton = singleton;
    this.needsScope = needsScope;
    this.arguments = arguments;
    CloseList own =
        outer != null ? outer.list() : owner.isScope() || singleton != null ? owner.owned : null;
    this.list = own;
    this.mark = own == null ? 0 : own.mark();
  }

  /**
   * Prepares a resolution, which joins the one that is running on this thread if it can.
   *
   * @param subject what is resolved; null for a call, and for a plan that may rightly recur
   * @param needsScope whether it is asked for by an object that outlives any request
   */
  public static Resolution of(
      Owner owner, @Nullable Vertex subject, boolean needsScope, @Nullable Arguments arguments) {
    Object[] stack = owner.isScope() ? owner.stack() : owner.services.stacks.forNewWork();
    Frame top = ThreadStacks.top(stack);
    Resolution outer = top instanceof Resolution running && running.admits(owner) ? running : null;
    if (outer != null && subject != null) {
      outer.lookUp(subject);
    }
    return new Resolution(
        owner,
        stack,
        top,
        outer,
        subject,
        outer == null ? null : outer.singleton,
        needsScope || (outer != null && outer.needsScope),
        arguments);
  }

  /** Prepares the construction of a singleton, which sees no request. */
  public static Resolution ofSingleton(Owner container, SingletonBuild build) {
    Object[] stack = container.stack();
    return new Resolution(container, stack, ThreadStacks.top(stack), null, null, build, true, null);
  }

  /** What a parent gives while its child is building belongs with the child's work. */
  private boolean admits(Owner asked) {
    return asked == owner || (!asked.isScope() && !owner.isScope() && owner.isWithin(asked));
  }

  private void lookUp(Vertex target) {
    for (Resolution around = this; around != null; around = around.outer) {
      if (around.subject == target) {
        throw Refusals.cycle(target.key()).toResolveException();
      }
    }
    noteLookUp(target, false);
  }

  private void noteLookUp(Vertex target, boolean deferred) {
    if (looker != null) {
      list().lookUps().add(looker.vertex, target, deferred || looker.afterConstruction);
    }
  }

  /** Counts a key as a dependency of what this thread is building, if that asked {@code owner}. */
  public static void noteLookUp(Owner owner, Vertex target, boolean deferred) {
    if (ThreadStacks.top(owner.stack()) instanceof Resolution running && running.admits(owner)) {
      running.noteLookUp(target, deferred);
    }
  }

  /**
   * Runs a step with this on top of the thread's stack. Call it once.
   *
   * @throws X whatever the step throws, with no check
   */
  @SuppressWarnings("unchecked")
  public <X extends Throwable> @Nullable Object run(Step step, Leftovers leftovers) throws X {
    try {
      push();
      Object result;
      try {
        result = step.get(this);
      } catch (Throwable t) {
        throw (X) failed(t, leftovers);
      }
      if (leftovers == Leftovers.CLOSED) {
        Failures.throwIfAny(closeLeftovers(Ending.SUCCEEDED));
      }
      return result;
    } finally {
      // A thread that is out of stack can do this much, which frees its cells and ends the frame.
      over = true;
      pop();
      if (holder != this) {
        wakeForUnfilledCells();
      }
    }
  }

  private Throwable failed(Throwable t, Leftovers leftovers) {
    Throwable visible = Unwinding.visible(t);
    // A singleton is one link of a longer chain, which goes on collecting keys.
    Throwable thrown = singleton != null && outer == null ? t : visible;
    return leftovers == Leftovers.KEPT
        ? thrown
        : Failures.suppress(thrown, closeLeftovers(Ending.failed(visible)));
  }

  private @Nullable Throwable closeLeftovers(Ending ending) {
    return list == null || list.mark() == mark ? null : list.closeEarly(this, mark, ending);
  }

  /** Runs the {@code onSuccess} hooks of the objects that were built for this alone. */
  public void succeedLeftovers(Runnable check) {
    list().succeedEarly(this, mark, check);
  }

  private void wakeForUnfilledCells() {
    for (Holder unfilled = holder; unfilled instanceof Cell; unfilled = unfilled.heldBy()) {
      owner.services.waiters.wake(unfilled);
    }
  }

  /** Returns the singleton that this work is for. */
  public @Nullable Key<?> singleton() {
    return singleton == null ? null : singleton.key;
  }

  /** Notes an object that its own members may ask for, if it is to be this work's singleton. */
  public void constructed(Vertex vertex, Object object) {
    if (singleton != null) {
      singleton.constructed(vertex, object);
    }
  }

  @Nullable Object unfinishedSingleton() {
    return singleton == null ? null : singleton.unfinished;
  }

  /** Tells whether this work is for, or asked for by, an object that outlives any request. */
  public boolean needsScope() {
    return needsScope;
  }

  /** Tells whether this runs outside a scope although one was current when it began. */
  public boolean bypassesScope() {
    Frame before = ThreadStacks.live(outermost().below);
    return before != null && before.owner.isScope() && before.owner.isWithin(owner);
  }

  /** Returns the scope that was current when this thread left it for the present work, if any. */
  public @Nullable Owner scopeBelow() {
    for (Frame frame = this; frame != null; frame = ThreadStacks.live(frame.below)) {
      if (frame.owner.isScope()) {
        return frame.owner.isWithin(owner) ? frame.owner : null;
      }
    }
    return null;
  }

  public Arguments arguments() {
    return requireNonNull(arguments);
  }

  /** Returns the list that takes what is built here. */
  public CloseList list() {
    if (list == null) {
      list = new CloseList(owner.services.waiters, owner.owned);
    }
    return list;
  }

  /** Gives a new object to the owner. */
  public void own(Object object, Disposal disposal) {
    list().add(object, disposal, holder, owner.isScope());
  }

  /** Notes a new object as not to be closed, even by a factory that passes it on. */
  public void leaveUnowned(Object object) {
    list().addUnowned(object);
    // A container's result goes to its caller, which may be a factory in a scope.
    if (singleton == null
        && !owner.isScope()
        && ThreadStacks.live(outermost().below) instanceof Resolution caller) {
      caller.leaveUnowned(object);
    }
  }

  /** Tells whether the list is short, ends with this work, and no other waits for the result. */
  public boolean keepsLittle() {
    return !owner.isScope()
        && singleton == null
        && (list == null || list.isShort())
        && !(ThreadStacks.live(outermost().below) instanceof Resolution);
  }

  /** Tells whether an object already has an owner, or is not to be closed. */
  public boolean knows(Object object) {
    return (list != null && list != owner.owned && list.knows(object)) || owner.knows(object);
  }

  /** Says whose look-ups follow, or with null that nobody's do. */
  public void setLooker(@Nullable Looker looker) {
    this.looker = looker;
    // From now on, even a singleton that exists is not handed out unseen.
    list().lookUps();
  }

  /** Returns the object in a slot of the scope, if there is a scope and the object is built. */
  public @Nullable Object cached(Slot slot) {
    return owner.cached(slot);
  }

  /** Like {@link #claim(Cell)}, for a slot of the scope. */
  public @Nullable Object claimInScope(Slot slot) {
    if (!owner.isOpen()) {
      Object object = cached(slot);
      if (object == null) {
        throw Refusals.closed(true).through(slot.key());
      }
      return object;
    }
    return claim(requireNonNull(owner.cells), slot);
  }

  /** Like {@link #claim(Cell)}, for a slot of the outermost resolution. */
  public @Nullable Object claimInResolve(Slot slot) {
    Resolution root = outermost();
    if (root.perResolve == null) {
      root.perResolve = Cells.newTable();
    }
    Object object = claim(root.perResolve, slot);
    if (object != null) {
      share(requireNonNull(Cells.find(root.perResolve, slot)));
    }
    return object;
  }

  private @Nullable Object claim(Cell[] table, Slot slot) {
    Cell cell = Cells.find(table, slot);
    if (cell == null) {
      Cell fresh = new Cell(slot, this, holder);
      cell = Cells.add(table, fresh);
      if (cell == fresh) {
        holder = fresh;
        return null;
      }
    }
    return claim(cell);
  }

  /** Returns a cell's object, or null if this is to build it and then fill the cell. */
  public @Nullable Object claim(Cell cell) {
    Object object = cell.object();
    if (object == null) {
      object = owner.services.buildWaits.claim(cell, this);
    }
    if (object == null) {
      cell.moveTo(holder);
      holder = cell;
    }
    return object;
  }

  /** Fills the cell that was claimed last, which from now on keeps what was built for it. */
  public void fill(Object object) {
    Cell cell = (Cell) holder;
    Holder around = requireNonNull(cell.heldBy());
    cell.moveTo(null);
    cell.set(object);
    holder = around;
    owner.services.waiters.wake(cell);
  }

  /** Fills the cell that was claimed last, whose object lives as long as what uses it. */
  public void fillInResolve(Object object) {
    Cell cell = (Cell) holder;
    holder = requireNonNull(cell.heldBy());
    cell.set(object);
    share(cell);
  }

  private void share(Cell cell) {
    if (outer == null) {
      cell.shareWith(holder);
    } else {
      // It goes on serving the resolutions around this one, and whatever this one returns.
      cell.moveTo(owner.isScope() ? null : outermost());
    }
  }

  private Resolution outermost() {
    Resolution resolution = this;
    while (resolution.outer != null) {
      resolution = resolution.outer;
    }
    return resolution;
  }
}
