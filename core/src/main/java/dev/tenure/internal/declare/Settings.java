package dev.tenure.internal.declare;

import dev.tenure.internal.make.Constructors;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the wirings say about a whole container. A child starts from its parent's. */
public final class Settings {
  private static final int RUNS_BEFORE_FUSING = 1000;

  final List<Predicate<? super Class<?>>> pickedUp = new ArrayList<>();
  final Set<Class<? extends Annotation>> acknowledged = new HashSet<>();
  int fuseAfter = RUNS_BEFORE_FUSING;
  boolean strict;
  boolean justInTime;

  Settings(@Nullable Settings parent) {
    if (parent != null) {
      pickedUp.addAll(parent.pickedUp);
      acknowledged.addAll(parent.acknowledged);
      fuseAfter = parent.fuseAfter;
      strict = parent.strict;
      justInTime = parent.justInTime;
    }
  }

  public int fuseAfter() {
    return fuseAfter;
  }

  public boolean isStrict() {
    return strict;
  }

  public boolean isJustInTime() {
    return justInTime;
  }

  public boolean isAcknowledged(Class<? extends Annotation> annotation) {
    return acknowledged.contains(annotation);
  }

  /** Tells whether a class is picked up although it has no {@code @Inject} constructor. */
  public boolean picksUp(Class<?> type) {
    for (Predicate<? super Class<?>> filter : pickedUp) {
      if (Constructors.hasOnlyDefaultConstructor(type) && filter.test(type)) {
        return true;
      }
    }
    return false;
  }
}
