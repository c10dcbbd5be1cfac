package dev.tenure.internal.run.step;

import dev.tenure.Problem;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.run.failure.Refusals;
import dev.tenure.internal.run.failure.Unwinding;
import dev.tenure.internal.run.failure.Warnings;
import dev.tenure.internal.run.ownership.Disposal;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Resolution;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks at what a factory returned: it must be of the key's type, and may have to be closed. */
public final class FactoryResult extends Intake {
  private final Vertex vertex;
  private final boolean owned;
  private final boolean mayBeAbsent;
  private final boolean perRequest;
  private final Disposal nothing;
  private final @Nullable Function<Class<?>, List<Problem>> review;

  // A class seen here that needs nothing, and one that does. Any value that a race leaves is right.
  private @Nullable Class<?> harmless;
  private @Nullable Closing closing;

  /** {@code review} gives the warnings about a class of results. */
  public FactoryResult(
      Vertex vertex,
      boolean owned,
      boolean mayBeAbsent,
      boolean perRequest,
      @Nullable Function<Class<?>, List<Problem>> review) {
    this.review = review;
    this.perRequest = perRequest;
    this.vertex = vertex;
    this.nothing = Disposal.of(vertex, Destructor.NONE);
    this.owned = owned;
    this.mayBeAbsent = mayBeAbsent;
  }

  @Override
  public Object take(@Nullable Object made, Resolution resolution) {
    return made != null && made.getClass() == harmless ? made : examine(made, resolution);
  }

  private Object examine(@Nullable Object made, Resolution resolution) {
    if (made == null && !mayBeAbsent) {
      throw Refusals.nullResult(vertex.key());
    } else if (made == null || made == Absent.VALUE) {
      return Absent.VALUE;
    }
    Closing known = closing;
    if (known == null || known.type != made.getClass()) {
      known = learn(made, resolution);
    }
    if (known != null && !resolution.knows(made)) {
      if (!owned && (resolution.owner.isScope() ? perRequest : resolution.keepsLittle())) {
        // Holding it does no harm here, and an empty entry is the cheapest way to know it.
        resolution.own(made, nothing);
        return made;
      } else if (!owned || mayBeSharedExecutor(made, resolution)) {
        resolution.leaveUnowned(made);
        return made;
      }
      resolution.own(made, known.disposal);
    }
    // Last, so that an object that is refused is still closed.
    if (known != null && known.fault != null) {
      throw new Unwinding(known.fault, null);
    }
    return made;
  }

  /**
   * Before JDK 19 nothing closed an executor, so a short-lived binding may well give a shared one.
   */
  private boolean mayBeSharedExecutor(Object made, Resolution resolution) {
    if (!(made instanceof ExecutorService)
        || made instanceof AutoCloseable
        || perRequest
        || resolution.singleton() != null) {
      return false;
    }
    resolution.owner.services.warnings.noteOrRefuse(
        Refusals.executorLeftRunning(vertex.key()), null);
    return true;
  }

  /** Returns null if the object is sound and has nothing to close. */
  private @Nullable Closing learn(Object made, Resolution resolution) {
    Class<?> type = made.getClass();
    if (!vertex.key().rawType().isInstance(made)) {
      throw Refusals.wrongResult(vertex.key(), made);
    }
    Destructor destructor;
    Problem fault = null;
    for (Problem warning : review == null ? List.<Problem>of() : review.apply(type)) {
      Warnings warnings = resolution.owner.services.warnings;
      warnings.note(warning);
      fault = warnings.isStrict() ? warning : null;
    }
    try {
      destructor = resolution.owner.services.destructorOf(type);
      if (destructor.isEmpty() && fault == null) {
        harmless = type;
        return null;
      }
    } catch (Unusable e) {
      destructor = Destructor.withoutPreDestroy(type);
      fault = owned ? e.problem(List.of()) : null;
    }
    Closing learnt = new Closing(type, Disposal.of(vertex, destructor), fault);
    closing = learnt;
    return learnt;
  }

  private record Closing(Class<?> type, Disposal disposal, @Nullable Problem fault) {}
}
