package dev.tenure.internal.run;

import dev.tenure.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait for an object that another is building. They poll, which spares every
 * builder a wake-up protocol, and on each round look whether the waiting has become a loop.
 */
final class Waits {
  private static final long FIRST_PAUSE = TimeUnit.MICROSECONDS.toNanos(20);
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(2);

  private final Map<Thread, Wait> waiting = new ConcurrentHashMap<>();

  /** Sleeps a little, and returns how long to sleep next time. Start with 0. */
  static long pause(long nanos) {
    LockSupport.parkNanos(Math.max(FIRST_PAUSE, nanos));
    return Math.min(LONGEST_PAUSE, 2 * Math.max(FIRST_PAUSE, nanos));
  }

  /** Like {@link Slots#claim}, for a slot that was not free. */
  @Nullable Object await(Object[] slots, int index, Frame frame, Key<?> key) {
    Wait wait = new Wait(slots, index, key);
    waiting.put(frame.thread, wait);
    try {
      List<Wait> suspected = List.of();
      for (long pause = 0; ; pause = pause(pause)) {
        Object found = Slots.read(slots, index);
        if (found != null && !(found instanceof Frame)) {
          return found;
        } else if (!frame.owner.isOpen()) {
          throw Refusals.closed(frame.owner).through(key);
        } else if (found == null && Slots.tryClaim(slots, index, frame)) {
          return null;
        } else if (found instanceof Frame builder && builder.thread == frame.thread) {
          throw Refusals.cycle(key);
        } else if (frame.thread.isInterrupted()) {
          throw Refusals.interrupted(key);
        }
        // One look is no snapshot; the same waits on two looks in a row have all lasted.
        List<Wait> loop = loopFrom(wait, frame.thread);
        if (!loop.isEmpty() && loop.equals(suspected)) {
          throw Refusals.cycleAcrossThreads(loop.stream().<Key<?>>map(each -> each.key).toList());
        }
        suspected = loop;
      }
    } finally {
      waiting.remove(frame.thread);
    }
  }

  private List<Wait> loopFrom(Wait first, Thread self) {
    List<Wait> loop = new ArrayList<>();
    Wait wait = first;
    while (wait != null
        && !loop.contains(wait)
        && Slots.read(wait.slots, wait.index) instanceof Frame builder) {
      loop.add(wait);
      if (builder.thread == self) {
        return loop;
      }
      wait = waiting.get(builder.thread);
    }
    return List.of();
  }

  private static final class Wait {
    final Object[] slots;
    final int index;
    final Key<?> key;

    Wait(Object[] slots, int index, Key<?> key) {
      this.slots = slots;
      this.index = index;
      this.key = key;
    }
  }
}
