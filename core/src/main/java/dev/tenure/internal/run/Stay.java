package dev.tenure.internal.run;

import dev.tenure.Scope;
import org.jspecify.annotations.Nullable;

/** A thread's stay in a scope that it entered. */
final class Stay implements Scope.Entry {
  final LiveScope scope;
  private final Object[] lane;
  private final @Nullable Object before;
  private boolean over;

  Stay(LiveScope scope, Object[] lane) {
    this.scope = scope;
    this.lane = lane;
    this.before = Lanes.swap(lane, this);
  }

  @Override
  public void close() {
    if (!Lanes.belongsTo(lane, Thread.currentThread())) {
      throw new IllegalStateException("Only the thread that entered a scope can leave it.");
    }
    if (!over) {
      over = true;
      Lanes.restore(lane, before);
    }
  }
}
