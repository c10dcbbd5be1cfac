package dev.tenure.internal.run;

import dev.tenure.Key;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One resolve on one thread: its per-resolve objects, and the closeable ones that nothing
 * longer-lived holds yet. This class has only what an outermost resolve needs, since every request
 * allocates one; {@link FullFrame} has the rest.
 */
public class Frame {
  final Owner owner;
  final Thread thread;

  /** What is being resolved; null for a call, and for a plan that may rightly recur. */
  final @Nullable Plan plan;

  @Nullable Loose loose;
  private Cell @Nullable [] cells;

  Frame(Owner owner, Thread thread, @Nullable Plan plan) {
    this.owner = owner;
    this.thread = thread;
    this.plan = plan;
  }

  /** The frame of the same owner that this one runs inside. */
  @Nullable Frame outer() {
    return null;
  }

  /** The singleton that this work is for. */
  @Nullable Key<?> singleton() {
    return null;
  }

  /** Tells whether this work is for, or asked for by, an object that outlives any request. */
  boolean isLongLived() {
    return false;
  }

  /** Returns the object in a slot of the scope, if there is a scope and the object is built. */
  public final @Nullable Object built(int slot) {
    Object[] slots = owner.slots;
    return slots == null ? null : Slots.built(slots, slot);
  }

  /** Names the present point in the list of loose objects. */
  public final @Nullable Object mark() {
    return loose;
  }

  final void own(Object object, Disposal disposal, boolean cachedNext) {
    if (cachedNext && owner.isScope() && !disposal.awaitsSuccess) {
      owner.add(new Owned(object, disposal, owner.newest()));
      return;
    }
    Loose entry = new Loose(object, disposal, loose);
    loose = entry;
    if (owner.isScope() || singleton() != null) {
      owner.add(entry);
    }
  }

  /** Tells whether an object that a factory returned already has an owner, or is nobody's. */
  final boolean knows(Object object) {
    int left = Ledger.SEARCHED;
    for (Loose entry = loose; entry != null && left-- > 0; entry = entry.older) {
      if (entry.object == object || (entry.cell != null && entry.cell.value == object)) {
        return true;
      }
    }
    return owner.knows(object);
  }

  /** Returns a per-resolve object, or null if it is not built yet. */
  final @Nullable Object recall(int index) {
    Cell[] all = outermost().cells;
    Cell cell = all == null || index >= all.length ? null : all[index];
    if (cell == null) {
      return null;
    }
    noteUse(cell);
    return cell.value;
  }

  final Object remember(int index, Object value, @Nullable Object mark) {
    Frame root = outermost();
    Cell[] all = root.cells;
    if (all == null || index >= all.length) {
      all = all == null ? new Cell[index + 2] : Arrays.copyOf(all, 2 * index);
      root.cells = all;
    }
    all[index] = new Cell(value, loose, (Loose) mark);
    noteUse(all[index]);
    return value;
  }

  private void noteUse(Cell cell) {
    if (cell.newest != cell.mark && !cell.kept) {
      loose = new Loose(cell, loose);
    }
  }

  /** Leaves to the owner all that was built or used since a mark. */
  final void keepSince(@Nullable Object mark) {
    if (loose != mark) {
      if (outermost().cells != null) {
        keep(new Cell(this, loose, (Loose) mark));
      }
      loose = (Loose) mark;
    }
  }

  /** A per-resolve object may be older than the mark, so what it holds is flagged, not cut off. */
  static void keep(Cell first) {
    Deque<Cell> pending = new ArrayDeque<>();
    pending.add(first);
    for (Cell cell = pending.poll(); cell != null; cell = pending.poll()) {
      for (Loose entry = cell.newest;
          !cell.kept && entry != null && entry != cell.mark;
          entry = entry.older) {
        entry.kept = true;
        if (entry.cell != null) {
          pending.add(entry.cell);
        }
      }
      cell.kept = true;
    }
  }

  /** Runs the {@code onSuccess} hooks of the loose objects, newest first. */
  final void succeedLoose() {
    spareShared();
    for (Loose entry = loose; entry != null; entry = entry.older) {
      if (!entry.kept) {
        entry.succeed();
      }
    }
  }

  /** Closes the loose objects, newest first, and returns the failures. */
  final @Nullable Throwable closeLoose(Ending ending) {
    spareShared();
    Throwable failures = null;
    for (Loose entry = loose; entry != null; entry = entry.older) {
      if (!entry.kept) {
        failures = entry.close(ending, failures);
      }
    }
    loose = null;
    owner.forgetClosed();
    return failures;
  }

  /** The per-resolve objects that an inner frame used go on serving the frames around it. */
  private void spareShared() {
    for (Loose entry = outer() == null ? null : loose; entry != null; entry = entry.older) {
      if (entry.cell != null) {
        keep(entry.cell);
      }
    }
  }

  private Frame outermost() {
    Frame frame = this;
    for (Frame outer = outer(); outer != null; outer = outer.outer()) {
      frame = outer;
    }
    return frame;
  }

  /** A per-resolve object, and the stretch of the loose list that was built for it. */
  static final class Cell {
    final Object value;
    final @Nullable Loose newest;
    final @Nullable Loose mark;
    boolean kept;

    Cell(Object value, @Nullable Loose newest, @Nullable Loose mark) {
      this.value = value;
      this.newest = newest;
      this.mark = mark;
    }
  }
}
