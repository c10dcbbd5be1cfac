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

  @Override
  public Object get(Frame caller) throws Throwable {
    Object value = constant();
    return value != null ? value : build(caller.owner.container().ancestor(level));
  }

  private Object build(LiveContainer container) throws Throwable {
    FullFrame frame = FullFrame.forSingleton(container, key);
    Object value = Slots.claim(slot, 0, frame, key);
    if (value != null) {
      return value;
    }
    Object[] lane = container.lanes.current();
    Object outer = Lanes.swap(lane, frame);
    try {
      Object built = Objects.requireNonNull(inner.get(frame));
      container.residents.add(built);
      frame.moveIn(container.residents);
      value = built;
      return built;
    } catch (Throwable t) {
      throw Failures.suppress(
          t,
          frame.closeLoose(
              Ending.failed(t instanceof Unwinding && t.getCause() != null ? t.getCause() : t)));
    } finally {
      Lanes.restore(lane, outer);
      Slots.release(slot, 0, value);
    }
  }
}
