package dev.tenure.benchmarks.graph;

import java.lang.reflect.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * What a workload did in one request, found by comparing the objects of two requests.
 *
 * @param shared objects that both requests hold
 * @param perRequest objects of one request that a second resolve in its scope also holds
 * @param perDependency objects of one resolve alone
 * @param closedOnce objects whose {@code close} ran exactly once, after the resolves
 * @param closedLate objects that were closed after something they depend on
 */
public record Census(
    int shared, int perRequest, int perDependency, int closedOnce, int closedLate) {
  /** Returns what a contender has to do for one root of a graph. */
  private static Census expected(Shape shape, Contender contender) {
    int units = shape.units();
    // Spring runs a request's destruction callbacks oldest first.
    int closedLate = contender == Contender.SPRING ? units : 0;
    return new Census(5 * units, 5 * units, 10 * units, 2 * units, closedLate);
  }

  /** Throws unless a workload does what is expected for every root. */
  public static void check(Workload<?> workload, Shape shape, Contender contender)
      throws ReflectiveOperationException {
    Census expected = expected(shape, contender);
    for (int root = 0; root < shape.roots().size(); root++) {
      Census found = of(workload, root);
      if (!found.equals(expected)) {
        throw new IllegalStateException(contender + " did " + found + ", not " + expected);
      }
    }
  }

  /** Runs two requests for a root. */
  public static <S> Census of(Workload<S> workload, int root) throws ReflectiveOperationException {
    S earlierScope = workload.open();
    Set<Object> earlier = heldBy(workload.resolve(earlierScope, root));
    workload.close(earlierScope);

    S scope = workload.open();
    Set<Object> objects = heldBy(workload.resolve(scope, root));
    Set<Object> again = heldBy(workload.resolve(scope, root));
    int closedEarly = closed(objects, "closes");
    workload.close(scope);

    int shared = (int) objects.stream().filter(earlier::contains).count();
    int cached = (int) objects.stream().filter(again::contains).count();
    return new Census(
        shared,
        cached - shared,
        objects.size() - cached,
        closed(objects, "closes") - closedEarly,
        closed(objects, "lateCloses"));
  }

  /** Counts the closeables in which a counter stands at one. */
  private static int closed(Set<Object> objects, String counter)
      throws ReflectiveOperationException {
    int count = 0;
    for (Object object : objects) {
      if (object instanceof AutoCloseable
          && object.getClass().getField(counter).getInt(object) == 1) {
        count++;
      }
    }
    return count;
  }

  private static Set<Object> heldBy(Object root) throws IllegalAccessException {
    Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
    collect(root, found);
    return found;
  }

  private static void collect(Object object, Set<Object> found) throws IllegalAccessException {
    if (found.add(object)) {
      for (Field field : object.getClass().getFields()) {
        if (!field.getType().isPrimitive()) {
          collect(field.get(object), found);
        }
      }
    }
  }
}
