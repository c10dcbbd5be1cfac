package dev.tenure.internal.run.resolution;

import dev.tenure.Key;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.ownership.Waiters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The threads that need an object that another is building. A loop among them is refused. */
final class BuildWaits {
  private final Waiters waiters;
  private final Map<Thread, Cell> waiting = new ConcurrentHashMap<>();

  BuildWaits(Waiters waiters) {
    this.waiters = waiters;
  }

  /** Returns the cell's object, or null once the cell is {@code resolution}'s to fill. */
  @Nullable Object claim(Cell cell, Resolution resolution) {
    Owner owner = resolution.owner;
    while (true) {
      Object object = cell.object();
      Resolution builder = cell.builder();
      if (object != null) {
        return object;
      } else if (!owner.isOpen()) {
        throw Refusals.closed(owner.isScope()).through(cell.slot.key());
      } else if (builder == null) {
        if (cell.tryClaim(resolution)) {
          return null;
        }
      } else if (builder.thread() == Thread.currentThread()) {
        throw Refusals.cycle(cell.slot.key());
      } else if (Thread.currentThread().isInterrupted()) {
        throw Refusals.interrupted(cell.slot.key());
      } else {
        await(cell, builder, owner);
      }
    }
  }

  private void await(Cell cell, Resolution builder, Owner owner) {
    Thread thread = Thread.currentThread();
    try {
      waiting.put(thread, cell);
      // The last thread to join a loop sees it. One look is no snapshot, but two equal ones are.
      List<Cell> loop = loopFrom(cell, thread);
      if (!loop.isEmpty() && loop.equals(loopFrom(cell, thread))) {
        throw Refusals.cycleAcrossThreads(
            loop.stream().<Key<?>>map(each -> each.slot.key()).toList());
      }
      waiters.await(() -> cell.builder() != builder || !owner.isOpen(), cell, owner.owned);
    } finally {
      waiting.remove(thread);
    }
  }

  private List<Cell> loopFrom(Cell first, Thread self) {
    List<Cell> loop = new ArrayList<>();
    Cell cell = first;
    while (cell != null && !loop.contains(cell)) {
      Resolution builder = cell.builder();
      if (builder == null) {
        break;
      }
      loop.add(cell);
      if (builder.thread() == self) {
        return loop;
      }
      cell = waiting.get(builder.thread());
    }
    return List.of();
  }
}
