package dev.tenure.internal.run.resolution;

import static java.util.Objects.requireNonNull;

import dev.tenure.Resolver;
import dev.tenure.internal.run.ownership.CloseList;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scope or a container, as the steps see it: it caches objects, and closes what it owns. */
public abstract class Owner implements Resolver {
  private static final AtomicReferenceFieldUpdater<Owner, Object> FIRST =
      AtomicReferenceFieldUpdater.newUpdater(Owner.class, Object.class, "firstSupplied");
  private static final AtomicReferenceFieldUpdater<Owner, Object> SECOND =
      AtomicReferenceFieldUpdater.newUpdater(Owner.class, Object.class, "secondSupplied");

  public final Services services;
  public final CloseList owned;

  /** A scope's per-request objects and supplied values; null for a container. */
  final Cell @Nullable [] cells;

  // The values of the first two supplied slots, which a filter sets for each request. A cell would
  // cost each an object and a compare-and-set.
  private volatile @Nullable Object firstSupplied;
  private volatile @Nullable Object secondSupplied;

  protected Owner(Services services, CloseList owned, boolean scope) {
    this.services = services;
    this.owned = owned;
    this.cells = scope ? Cells.newTable() : null;
  }

  /** Returns the scope around a nested one, else a scope's container, or a container's parent. */
  public abstract @Nullable Owner enclosing();

  /** Returns this thread's stack. */
  protected Object[] stack() {
    return services.stacks.ofThisThread();
  }

  public final boolean isScope() {
    return cells != null;
  }

  public final boolean isOpen() {
    return owned.isOpen();
  }

  /** Returns the container around this, or this itself, that has {@code level} parents. */
  public final Owner containerAt(int level) {
    Owner owner = this;
    while (owner.isScope() || owner.services.level > level) {
      owner = requireNonNull(owner.enclosing());
    }
    return owner;
  }

  final boolean isWithin(Owner container) {
    return containerAt(container.services.level) == container;
  }

  /** Returns the scope that is current on this thread, if it is of this container or a child. */
  public final @Nullable Owner currentScopeWithin() {
    Frame top = ThreadStacks.top(stack());
    return top != null && top.owner.isScope() && top.owner.isWithin(this) ? top.owner : null;
  }

  /** Tells whether this, or something around it, owns an object or is not to close it. */
  public final boolean knows(Object object) {
    for (Owner owner = this; owner != null; owner = owner.enclosing()) {
      if (owner == object || owner.owned.knows(object)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the object in a slot, if this is a scope and has one. */
  public final @Nullable Object cached(Slot slot) {
    Cell cell = cells == null ? null : Cells.find(cells, slot);
    return cell == null ? null : cell.object();
  }

  /** Returns the value that this scope was given for a slot, if any. */
  public final @Nullable Object supplied(Slot slot) {
    return switch (slot.number()) {
      case Slot.FIRST_SUPPLIED -> firstSupplied;
      case Slot.FIRST_SUPPLIED - 1 -> secondSupplied;
      default -> cached(slot);
    };
  }

  /** Gives each object in a slot of this scope, and of those around it, to an action. */
  public final void forEachCached(Consumer<Object> action) {
    for (Owner scope = this; scope != null && scope.cells != null; scope = scope.enclosing()) {
      Stream.of(scope.firstSupplied, scope.secondSupplied).filter(Objects::nonNull).forEach(action);
      for (Cell cell : scope.cells) {
        Cells.forEach(cell, action);
      }
    }
  }

  /** Puts an object into a slot of this scope, in place of any other. */
  public final void supply(Slot slot, Object value) {
    switch (slot.number()) {
      case Slot.FIRST_SUPPLIED -> FIRST.lazySet(this, value);
      case Slot.FIRST_SUPPLIED - 1 -> SECOND.lazySet(this, value);
      default -> Cells.add(requireNonNull(cells), new Cell(slot, value, null)).set(value);
    }
  }
}
