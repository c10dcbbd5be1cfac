package dev.tenure.servlet.internal.read;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The collection or array in which a parameter takes several values. */
public record Several(Class<?> type) {
  /** Returns null for a type that is one value. Bytes and characters are never listed singly. */
  public static @Nullable Several of(Class<?> type) {
    boolean array = type.isArray() && type != byte[].class && type != char[].class;
    return array || type == List.class || type == Set.class || type == Collection.class
        ? new Several(type)
        : null;
  }

  /** Returns the argument. Only an {@code Optional} tells no values from an empty collection. */
  public @Nullable Object collect(List<?> values, Shape shape) {
    return shape.of(values.isEmpty() && shape == Shape.OPTIONAL ? null : collect(values));
  }

  private Object collect(List<?> values) {
    if (!type.isArray()) {
      return type == Set.class
          ? Collections.unmodifiableSet(new LinkedHashSet<>(values))
          : Collections.unmodifiableList(values);
    }
    Object array = Array.newInstance(type.getComponentType(), values.size());
    for (int i = 0; i < values.size(); i++) {
      Array.set(array, i, values.get(i));
    }
    return array;
  }
}
