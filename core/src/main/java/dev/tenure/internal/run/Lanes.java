package dev.tenure.internal.run;

import org.jspecify.annotations.Nullable;

/**
 * What each thread is doing with a family of containers. The top of its lane is a {@link Frame}, a
 * {@link Stay}, a {@link LiveScope} that it opened, or null.
 *
 * <p>A lane is a plain array, and is empty between requests, so a pooled thread never keeps a web
 * application's class loader alive. The array is padded so that two threads do not share a cache
 * line.
 */
final class Lanes {
  private static final int SIZE = 32;
  private static final int THREAD = 15;
  private static final int TOP = 16;

  @SuppressWarnings("ThreadLocalUsage") // Two applications in one JVM must not see each other.
  private final ThreadLocal<Object[]> lanes = new ThreadLocal<>();

  Object[] current() {
    Object[] lane = lanes.get();
    if (lane == null) {
      lane = new Object[SIZE];
      lane[THREAD] = Thread.currentThread();
      lanes.set(lane);
    }
    return lane;
  }

  static boolean belongsTo(Object[] lane, Thread thread) {
    return lane[THREAD] == thread;
  }

  static @Nullable Object liveTop(Object[] lane) {
    return skipClosed(lane[TOP]);
  }

  static boolean isTop(Object[] lane, LiveScope scope) {
    return lane[TOP] == scope;
  }

  /** Returns the frame that this thread is running in its current scope or container. */
  static @Nullable Frame frameOf(Object[] lane) {
    Object top = lane[TOP];
    return top instanceof LiveScope scope
        ? scope.resolving
        : top instanceof Frame frame ? frame : null;
  }

  static @Nullable Object swap(Object[] lane, Object top) {
    Object before = lane[TOP];
    lane[TOP] = top;
    return before;
  }

  /** Puts back an earlier top, passing over scopes that have closed since. */
  static void restore(@Nullable Object[] lane, @Nullable Object top) {
    lane[TOP] = skipClosed(top);
  }

  /** Takes a closed scope off the lane of the thread that opened it, from another thread. */
  static void retire(Object[] lane, LiveScope scope) {
    if (lane[TOP] == scope && scope.resolving == null) {
      Slots.compareAndSet(lane, TOP, scope, skipClosed(scope.before));
    }
  }

  /** Takes a scope out of the run of scopes that this thread opened. */
  static void unlink(Object[] lane, LiveScope scope) {
    if (lane[TOP] == scope) {
      restore(lane, scope.before);
    }
    for (Object top = lane[TOP]; top instanceof LiveScope above; top = above.before) {
      if (above.before == scope) {
        above.before = scope.before;
      }
    }
    scope.before = null;
  }

  static @Nullable Object skipClosed(@Nullable Object top) {
    while (top instanceof LiveScope scope && scope.isClosed() && scope.resolving == null) {
      top = scope.before;
    }
    return top;
  }

  /**
   * Returns the current scope. One that was entered stays current even when closed, and refuses.
   */
  static @Nullable LiveScope scopeOf(Object[] lane) {
    Object top = liveTop(lane);
    Object holder =
        top instanceof Frame frame ? frame.owner : top instanceof Stay stay ? stay.scope : top;
    return holder instanceof LiveScope scope ? scope : null;
  }
}
