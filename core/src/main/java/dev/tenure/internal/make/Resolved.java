package dev.tenure.internal.make;

import dev.tenure.Dependencies;
import dev.tenure.Key;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keys beside the objects that were resolved for them. */
public final class Resolved implements Dependencies {
  private final List<? extends Key<?>> keys;
  private final @Nullable Object[] values;

  public Resolved(List<? extends Key<?>> keys, @Nullable Object[] values) {
    this.keys = keys;
    this.values = values;
  }

  @SuppressWarnings("unchecked") // The value was resolved for this key.
  @Override
  public <T> T get(Key<T> key) {
    int index = keys.indexOf(key);
    if (index < 0) {
      throw new IllegalArgumentException(key + " is not among the dependencies " + keys + ".");
    }
    return (T) get(index);
  }

  @Override
  public Object get(int index) {
    return Objects.requireNonNull(values[Objects.checkIndex(index, keys.size())]);
  }
}
