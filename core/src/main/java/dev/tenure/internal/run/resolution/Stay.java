package dev.tenure.internal.run.resolution;

import dev.tenure.Scope;
import org.jspecify.annotations.Nullable;

/** A thread's stay in a scope that it opened or entered. */
public final class Stay extends Frame implements Scope.Entry {
  private Stay(Owner scope, Object[] stack) {
    super(scope, stack, ThreadStacks.top(stack), null);
  }

  /** Makes a new scope current on this thread. */
  public static Stay opening(Owner scope) {
    return in(scope, scope.services.stacks.forNewWork());
  }

  /** Makes a scope current on this thread, whose stack is given. */
  public static Stay in(Owner scope, Object[] stack) {
    Stay stay = new Stay(scope, stack);
    stay.push();
    return stay;
  }

  /** Returns the stack of this stay's thread, if that is the calling one and still uses it. */
  public Object @Nullable [] stackIfOwn() {
    return ThreadStacks.isThisThreads(stack) ? stack : null;
  }

  /** Tells whether this is the top frame of the calling thread. */
  public boolean isCurrent() {
    return thread() == Thread.currentThread() && ThreadStacks.isTop(stack, this);
  }

  /** Ends this stay alone. Any thread may call it. */
  public void leave() {
    if (over) {
      return;
    } else if (isCurrent()) {
      pop();
      return;
    }
    over = true;
    below = ThreadStacks.live(below);
    ThreadStacks.trim(stack);
  }

  /** Ends the stay for a piece of work, with any stay that the work left behind. */
  public void unwind() {
    if (!over) {
      pop();
    }
  }

  @Override
  public void close() {
    if (thread() != Thread.currentThread()) {
      throw new IllegalStateException("Only the thread that entered a scope can leave it.");
    }
    leave();
  }
}
