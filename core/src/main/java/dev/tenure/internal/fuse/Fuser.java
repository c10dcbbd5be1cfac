package dev.tenure.internal.fuse;

import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.step.Build;
import dev.tenure.internal.run.step.Cached;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns a hot plan into generated code, in which every callee is a constant, so that the JIT
 * compiler sees what it would see in hand-written code. Singletons that exist by now become
 * constants too.
 *
 * <p>The plan gets one class. So does each cached step below it, once for all the plans that need
 * it: a transaction that a hundred routes use is generated and compiled once. Steps past the limits
 * are simply called, and so interpreted.
 */
public final class Fuser {
  private static final int MOST_NEW_CLASSES = 500;

  private Fuser() {}

  /** Returns a step that does the same as {@code root}. */
  public static Step fuse(Step root) {
    try {
      for (Cached step : unfusedBelow(root)) {
        step.setFused(FusedClass.of(step));
      }
      return root instanceof Cached cached ? cached.fastest() : FusedClass.of(root);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      System.getLogger("dev.tenure")
          .log(System.Logger.Level.WARNING, "A plan could not be fused, and stays interpreted.", e);
      return root;
    }
  }

  /** Returns the cached steps that have no class yet, each after those that it needs. */
  private static List<Cached> unfusedBelow(Step root) {
    List<Cached> order = new ArrayList<>();
    Set<Step> seen = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(root, false)));
    int allowed = MOST_NEW_CLASSES;
    for (Visit visit = pending.poll(); visit != null; visit = pending.poll()) {
      if (visit.leaving()) {
        order.add((Cached) visit.step());
      } else if (visit.step() instanceof Build build && seen.add(build)) {
        for (Step input : build.inputs()) {
          pending.push(new Visit(input, false));
        }
      } else if (visit.step() instanceof Cached cached
          && cached.fastest() == cached
          && seen.add(cached)
          && allowed-- > 0) {
        pending.push(new Visit(cached, true));
        pending.push(new Visit(cached.inner(), false));
      }
    }
    return order;
  }

  private record Visit(Step step, boolean leaving) {}
}
