package dev.tenure.internal.run.call;

import dev.tenure.Key;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.Mark;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.resolution.Owner;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Injects an object and all that it holds. The whole structure is read first, so that what is
 * injected is not itself walked. Tenure's own objects and those it manages are left alone, and so
 * are the insides of the JDK and of modules that are not open.
 */
public final class DeepInjection {
  private final Owner owner;
  private final List<Object> found = new ArrayList<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Class<?>, List<Field>> fields = new HashMap<>();

  private DeepInjection(Owner owner) {
    this.owner = owner;
  }

  public static void run(Owner owner, Plans plans, Object root) {
    DeepInjection walk = new DeepInjection(owner);
    owner.forEachCached(walk.seen::add);
    walk.seen.add(root);
    walk.found.add(root);
    for (int i = 0; i < walk.found.size(); i++) {
      walk.read(walk.found.get(i));
    }
    List<Object> targets = new ArrayList<>(walk.found);
    targets.removeIf(
        object -> Hierarchy.isPlatform(object.getClass()) || object.getClass().isArray());
    // Every class is checked before any object changes.
    targets.forEach(object -> plans.toFill(object.getClass()));
    targets.forEach(owner::inject);
  }

  private void read(Object object) {
    if (object instanceof Object[] array) {
      Arrays.asList(array).forEach(this::add);
    } else if (object instanceof Collection<?> collection) {
      collection.forEach(this::add);
    } else if (object instanceof Map<?, ?> map) {
      map.values().forEach(this::add);
    } else if (object instanceof Optional<?> optional) {
      optional.ifPresent(this::add);
    }
    try {
      for (Field field : fieldsOf(object.getClass())) {
        add(field.get(object));
      }
    } catch (Unusable e) {
      throw Refusals.unusable(e, Key.of(object.getClass()));
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private void add(@Nullable Object object) {
    if (object != null
        && seen.add(object)
        && !object.getClass().getName().startsWith("dev.tenure.internal.")
        && !owner.knows(object)) {
      found.add(object);
    }
  }

  private List<Field> fieldsOf(Class<?> type) throws Unusable {
    List<Field> list = fields.get(type);
    if (list == null) {
      list = new ArrayList<>();
      for (Class<?> level : new Hierarchy(type).classes()) {
        for (Field field : level.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())
              && !field.isSynthetic()
              && !field.getType().isPrimitive()
              && !Mark.INJECT.isOn(field)
              && field.trySetAccessible()) {
            list.add(field);
          }
        }
      }
      fields.put(type, list);
    }
    return list;
  }
}
