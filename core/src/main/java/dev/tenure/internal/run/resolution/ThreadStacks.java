package dev.tenure.internal.run.resolution;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;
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

  /** The thread too, until it has replaced this stack. */
  private static final int IN_USE_BY = 17;

  private static final int USES_PER_STACK = 256;
  private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(Object[].class);

  @SuppressWarnings("ThreadLocalUsage") // Two applications in one JVM must not see each other.
  private final ThreadLocal<Object[]> stacks = new ThreadLocal<>();

  Object[] ofThisThread() {
    Object[] stack = stacks.get();
    return stack != null ? stack : renew();
  }

  /**
   * Like {@link #ofThisThread}, but now and then replaces an empty stack. While an array is young,
   * G1 needs no memory fence for a store into it, and a request makes five.
   */
  Object[] forNewWork() {
    Object[] stack = ofThisThread();
    if (stack[TOP] == null && ThreadLocalRandom.current().nextInt(USES_PER_STACK) == 0) {
      stack[IN_USE_BY] = null;
      return renew();
    }
    return stack;
  }

  private Object[] renew() {
    @Nullable Object[] stack = new Object[SIZE];
    stack[THREAD] = Thread.currentThread();
    stack[IN_USE_BY] = Thread.currentThread();
    stacks.set(stack);
    return stack;
  }

  static boolean isThisThreads(Object[] stack) {
    return stack[IN_USE_BY] == Thread.currentThread();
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
