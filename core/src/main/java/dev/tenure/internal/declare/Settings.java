package dev.tenure.internal.declare;

import dev.tenure.Dialect;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Subclasser;
import dev.tenure.internal.make.Constructors;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the wirings say about a whole container. A child starts from its parent's. */
public final class Settings {
  private static final int RUNS_BEFORE_FUSING = 1000;

  final List<Predicate<? super Class<?>>> pickedUp = new ArrayList<>();
  final Set<Class<? extends Annotation>> acknowledged = new HashSet<>();
  final List<Dialect> dialects = new ArrayList<>(0);
  final List<Declared<Subclasser>> subclassers = new ArrayList<>(0);
  int fuseAfter = RUNS_BEFORE_FUSING;
  boolean strict;
  boolean justInTime;

  Settings(@Nullable Settings parent) {
    if (parent != null) {
      pickedUp.addAll(parent.pickedUp);
      acknowledged.addAll(parent.acknowledged);
      dialects.addAll(parent.dialects);
      subclassers.addAll(parent.subclassers);
      fuseAfter = parent.fuseAfter;
      strict = parent.strict;
      justInTime = parent.justInTime;
    }
  }

  void add(Declared<Subclasser> later) {
    for (int i = 0; i < subclassers.size(); i++) {
      Optional<Subclasser> merged = subclassers.get(i).value().mergedWith(later.value());
      if (merged.isPresent()) {
        subclassers.set(i, new Declared<>(merged.get(), later.source(), later.level()));
        return;
      }
    }
    subclassers.add(later);
  }

  public List<Dialect> dialects() {
    return dialects;
  }

  public List<Declared<Subclasser>> subclassers() {
    return subclassers;
  }

  /** Returns what the subclassers have against an object that Tenure did not construct. */
  public List<Problem> notConstructed(Key<?> binding, Class<?> type) {
    List<Problem> problems = new ArrayList<>(0);
    for (Declared<Subclasser> subclasser : subclassers) {
      problems.addAll(subclasser.value().notConstructed(binding, type));
    }
    return problems;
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
