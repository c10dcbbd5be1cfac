package dev.tenure.internal.run.step;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Cell;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.SingletonBuild;
import dev.tenure.internal.run.resolution.Step;
import org.jspecify.annotations.Nullable;

/** Builds its object once, for the container, in a resolution of its own that sees no request. */
public final class Singleton extends Step {
  private final Key<?> key;
  private final Vertex source;
  private final Step inner;
  private final int level;
  private final Cell cell;

  /** {@code level} is how many parents the container that owns the object has. */
  public Singleton(Key<?> key, Vertex source, Step inner, int level) {
    this.key = key;
    this.source = source;
    this.inner = inner;
    this.level = level;
    this.cell = Cell.of(key);
  }

  @Override
  public @Nullable Object constant() {
    return cell.object();
  }

  @Override
  public @Nullable Object get(Resolution caller) throws Throwable {
    Object value = cell.object();
    return value != null ? value : build(caller);
  }

  private @Nullable Object build(Resolution caller) throws Throwable {
    Object unfinished = cell.unfinished();
    return unfinished != null
        ? unfinished
        : Resolution.ofSingleton(caller.owner.containerAt(level), new SingletonBuild(key, source))
            .<Throwable>run(new Construction(), Resolution.Leftovers.CLOSED_ON_FAILURE);
  }

  private final class Construction extends Step {
    @Override
    public Object get(Resolution resolution) throws Throwable {
      Object value = resolution.claim(cell);
      if (value == null) {
        value = requireNonNull(inner.get(resolution));
        // Closeable or not, injectDeep must recognise it.
        resolution.leaveUnowned(value);
        resolution.fill(value);
      }
      return value;
    }
  }
}
