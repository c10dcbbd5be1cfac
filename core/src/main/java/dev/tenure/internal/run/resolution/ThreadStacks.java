package dev.tenure.internal.run.resolution;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * For each thread, its stack of {@link Frame}s in one family of containers. The owner of the top
 * frame is current.
 *
 * <p>A stack is a plain array that points to its top, and is empty between requests, so a pooled
 * thread never keeps a web application's class loader alive. The array is padded so that two
 * threads do not share a cache line.
 */
final class ThreadStacks {
  private static final int SIZE = 32;
  private static final int THREAD = 15;
  private static final int TOP = 16;
  private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(Object[].class);

  @SuppressWarnings("ThreadLocalUsage") // Two applications in one JVM must not see each other.
  private final ThreadLocal<Object[]> stacks = new ThreadLocal<>();

  Object[] ofThisThread() {
    Object[] stack = stacks.get();
    if (stack == null) {
      stack = new Object[SIZE];
      stack[THREAD] = Thread.currentThread();
      stacks.set(stack);
    }
    return stack;
  }

  static Object thread(Object[] stack) {
    return stack[THREAD];
  }

  /** Returns the top frame that is not over. */
  static @Nullable Frame top(Object[] stack) {
    return live((Frame) stack[TOP]);
  }

  static @Nullable Frame live(@Nullable Frame frame) {
    while (frame != null && frame.over) {
      frame = frame.below;
    }
    return frame;
  }

  /** Only the stack's own thread may call this. */
  static void setTop(@Nullable Object[] stack, @Nullable Frame frame) {
    stack[TOP] = frame;
  }

  static boolean isTop(Object[] stack, Frame frame) {
    return stack[TOP] == frame;
  }

  /** Takes off the top frames that are over. Any thread may call this. */
  static void trim(Object[] stack) {
    if (stack[TOP] instanceof Frame top && top.over) {
      boolean unused = (boolean) PLACE.compareAndSet(stack, TOP, (Object) top, (Object) live(top));
    }
  }
}
