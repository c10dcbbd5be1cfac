package dev.tenure.internal.run;

import dev.tenure.Key;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds its object once, for the container, in a resolve of its own that sees no request. */
public final class Singleton extends Step {
  private final Key<?> key;
  private final Step inner;
  private final int level;
  private final Object[] slot = new Object[1];

  /** {@code level} is how many parents the container that owns the object has. */
  public Singleton(Key<?> key, Step inner, int level) {
    this.key = key;
    this.inner = inner;
    this.level = level;
  }

  @Override
  public @Nullable Object constant() {
    return Slots.built(slot, 0);
  }

  // This method is on the stack once for each singleton in a chain, so the bulk is elsewhere.
  @Override
  public Object get(Frame caller) throws Throwable {
    Object found = claim(caller);
    if (!(found instanceof Construction construction)) {
      return found;
    }
    Object built;
    try {
      built = inner.get(construction.frame);
    } catch (Throwable t) {
      throw abandon(construction, t);
    }
    return publish(construction, Objects.requireNonNull(built));
  }

  /** Returns the object, or the construction that this thread is now to carry out. */
  private Object claim(Frame caller) {
    Object value = constant();
    if (value != null) {
      return value;
    }
    LiveContainer container = caller.owner.container().ancestor(level);
    FullFrame frame = FullFrame.forSingleton(container, key);
    value = Slots.claim(slot, 0, frame, key);
    if (value != null) {
      return value;
    }
    Object[] lane = container.lanes.current();
    return new Construction(frame, lane, Lanes.swap(lane, frame));
  }

  private Object publish(Construction construction, Object built) {
    try {
      Residents residents = construction.frame.owner.container().residents;
      residents.add(built);
      construction.frame.moveIn(residents);
      return built;
    } finally {
      end(construction, built);
    }
  }

  private Throwable abandon(Construction construction, Throwable t) {
    try {
      return Failures.suppress(t, construction.frame.closeLoose(Ending.failed(Owner.visible(t))));
    } finally {
      end(construction, null);
    }
  }

  private void end(Construction construction, @Nullable Object value) {
    Lanes.restore(construction.lane, construction.outer);
    Slots.release(slot, 0, value);
  }

  private static final class Construction {
    final FullFrame frame;
    final Object[] lane;
    final @Nullable Object outer;

    Construction(FullFrame frame, Object[] lane, @Nullable Object outer) {
      this.frame = frame;
      this.lane = lane;
      this.outer = outer;
    }
  }
}
