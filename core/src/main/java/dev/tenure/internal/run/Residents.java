package dev.tenure.internal.run;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The objects that live as long as a container, by identity. They are grouped by class, so that
 * asking about a request's new object seldom takes a lock or an identity hash.
 */
final class Residents {
  private final Map<Class<?>, Set<Object>> byClass = new ConcurrentHashMap<>();

  void add(Object object) {
    Set<Object> empty =
        Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>(2)));
    Set<Object> found = byClass.putIfAbsent(object.getClass(), empty);
    (found == null ? empty : found).add(object);
  }

  boolean contains(Object object) {
    Set<Object> found = byClass.get(object.getClass());
    return found != null && found.contains(object);
  }
}
