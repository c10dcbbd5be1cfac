package dev.tenure.internal.run.resolution;

import dev.tenure.internal.run.ownership.Holder;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a thread's stack: a {@link Stay} in a scope, or a {@link Resolution}. Frames may end
 * in any order, since one that is over is passed over until it can be taken off.
 */
abstract class Frame extends Holder {
  public final Owner owner;
  final Object[] stack;
  @Nullable Frame below;
  boolean over;

  Frame(Owner owner, Object[] stack, @Nullable Frame below, @Nullable Holder heldBy) {
    super(heldBy);
    this.owner = owner;
    this.stack = stack;
    this.below = below;
  }

  final Object thread() {
    return ThreadStacks.thread(stack);
  }

  final void push() {
    ThreadStacks.setTop(stack, this);
  }

  /** Ends this frame and any that were left above it, on its own thread. */
  final void pop() {
    over = true;
    ThreadStacks.setTop(stack, ThreadStacks.live(below));
    below = null;
  }
}
