package dev.tenure.internal.declare;

import dev.tenure.Key;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys that a container and its parents have bound or contributed to so far. */
public final class BoundKeys {
  final Set<Key<?>> bindings = new HashSet<>();
  final Set<Key<?>> elements = new HashSet<>();
  private final @Nullable BoundKeys parent;

  BoundKeys(@Nullable BoundKeys parent) {
    this.parent = parent;
  }

  /** Returns the key of a collection's elements, or null if contributions never make that type. */
  public static @Nullable Key<?> elementOf(Key<?> key) {
    Class<?> raw = key.rawType();
    if ((raw == List.class || raw == Set.class || raw == Collection.class || raw == Map.class)
        && key.type() instanceof ParameterizedType type) {
      Type[] arguments = type.getActualTypeArguments();
      return key.withType(arguments[arguments.length - 1]);
    }
    return null;
  }

  boolean contains(Key<?> key) {
    return bindings.contains(key)
        || elements.contains(elementOf(key))
        || (parent != null && parent.contains(key));
  }
}
