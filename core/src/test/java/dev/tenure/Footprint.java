package dev.tenure;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Counts the objects of Tenure's own that can be reached from one. */
final class Footprint {
  private Footprint() {}

  static int of(Object root) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    for (Object object = pending.poll(); object != null; object = pending.poll()) {
      if (!object.getClass().getName().startsWith("dev.tenure.internal.") || !seen.add(object)) {
        continue;
      }
      for (Class<?> type = object.getClass();
          type.getModule() == Key.class.getModule();
          type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          field.setAccessible(true);
          Optional.ofNullable(field.get(object)).ifPresent(pending::add);
        }
      }
    }
    return seen.size();
  }
}
