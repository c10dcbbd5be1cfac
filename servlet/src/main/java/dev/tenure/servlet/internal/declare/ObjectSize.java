package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.convert.Converters;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.read.JsonCost;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.time.Year;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells how compact a body's value will be: objects take a fraction of what maps and trees do. */
final class ObjectSize {
  private static final int HEADER = 16;
  private static final int FIELD = 8;
  private static final int EMPTY_LIST = 24;

  private final Set<Class<?>> seen = new HashSet<>();
  private int largest;
  private boolean boxes;

  private ObjectSize() {}

  /** Returns the cost of a tree, unless a type has only objects, lists and scalars. */
  static JsonCost costOf(Type type, int maxDepth) {
    ObjectSize walk = new ObjectSize();
    return walk.isCompact(type)
        ? JsonCost.ofObjects(walk.largest, walk.boxes, maxDepth)
        : JsonCost.ofTree(maxDepth);
  }

  private boolean isCompact(Type type) {
    Class<?> raw = GenericType.raw(type);
    if (raw == List.class || raw == Optional.class || raw.isArray()) {
      return isCompact(GenericType.element(type));
    }
    if (Converters.builtIn(raw) != null) {
      boxes |= Number.class.isAssignableFrom(raw) || raw == Year.class;
      return true;
    }
    if (raw.getName().startsWith("java.") || Modifier.isAbstract(raw.getModifiers())) {
      return false;
    }
    return !seen.add(raw) || hasCompactFields(raw);
  }

  private boolean hasCompactFields(Class<?> type) {
    int size = HEADER;
    for (Class<?> owner : HandlerMethod.hierarchy(type)) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          if (!isCompact(field.getGenericType())) {
            return false;
          }
          size += FIELD + (field.getType() == List.class ? EMPTY_LIST : 0);
        }
      }
    }
    largest = Math.max(largest, size);
    return true;
  }
}
