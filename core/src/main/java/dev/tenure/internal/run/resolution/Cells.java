package dev.tenure.internal.run.resolution;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table of cells whose size does not depend on the application. Cells that want the same place
 * form a tree, which branches on the further bits of their slots' numbers. A cell never moves, so
 * adding one takes a single compare-and-set.
 */
@SuppressWarnings("ReferenceEquality") // Slots are told apart by identity.
final class Cells {
  private static final int BITS = 4;
  private static final int MASK = (1 << BITS) - 1;
  private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(Cell[].class);
  private static final VarHandle ZERO = field(MethodHandles.lookup(), "zero", Cell.class);
  private static final VarHandle ONE = field(MethodHandles.lookup(), "one", Cell.class);

  private Cells() {}

  static Cell[] newTable() {
    return new Cell[MASK + 1];
  }

  static @Nullable Cell find(Cell[] table, Slot slot) {
    Cell cell = table[slot.number() & MASK];
    return cell == null || cell.slot == slot ? cell : findBelow(cell, slot);
  }

  private static @Nullable Cell findBelow(Cell top, Slot slot) {
    Cell cell = top;
    for (int bits = slot.number() >>> BITS; cell != null && cell.slot != slot; bits >>>= 1) {
      cell = (bits & 1) == 0 ? cell.zero : cell.one;
    }
    return cell;
  }

  /** Returns the table's cell for the slot of {@code fresh}, which is that one if it had none. */
  static Cell add(Cell[] table, Cell fresh) {
    Cell top =
        (Cell) PLACE.compareAndExchange(table, fresh.slot.number() & MASK, (Cell) null, fresh);
    return top == null ? fresh : addBelow(top, fresh);
  }

  private static Cell addBelow(Cell top, Cell fresh) {
    Cell cell = top;
    for (int bits = fresh.slot.number() >>> BITS; cell.slot != fresh.slot; bits >>>= 1) {
      Cell next = (bits & 1) == 0 ? cell.zero : cell.one;
      if (next == null) {
        next =
            (bits & 1) == 0
                ? (Cell) ZERO.compareAndExchange(cell, (Cell) null, fresh)
                : (Cell) ONE.compareAndExchange(cell, (Cell) null, fresh);
      }
      cell = next == null ? fresh : next;
    }
    return cell;
  }

  static void forEach(@Nullable Cell cell, Consumer<Object> action) {
    if (cell != null) {
      Optional.ofNullable(cell.object()).ifPresent(action);
      forEach(cell.zero, action);
      forEach(cell.one, action);
    }
  }

  static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(Cell.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
