package dev.tenure.internal.run;

import dev.tenure.Fn;
import dev.tenure.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A frame for a call, for a singleton, or for a resolve that starts inside another. */
final class FullFrame extends Frame {
  private final @Nullable Frame outer;
  private final @Nullable Key<?> singleton;
  private final boolean longLived;
  private @Nullable List<Use> uses;

  @Nullable Object @Nullable [] arguments;
  @Nullable Runnable beforeMethod;

  private FullFrame(
      Owner owner,
      @Nullable Plan plan,
      @Nullable Frame outer,
      @Nullable Key<?> singleton,
      boolean longLived) {
    super(owner, Thread.currentThread(), plan);
    this.outer = outer;
    this.singleton = singleton;
    this.longLived = longLived;
  }

  static FullFrame forSingleton(LiveContainer container, Key<?> key) {
    return new FullFrame(container, null, null, key, true);
  }

  /** Joins the frame on top of the thread's lane, if that is one of the same owner. */
  static FullFrame above(Object[] lane, Owner owner, @Nullable Plan plan, boolean longLived) {
    Frame outer = Lanes.frameOf(lane);
    if (outer != null && outer.owner == owner) {
      return new FullFrame(owner, plan, outer, outer.singleton(), longLived || outer.isLongLived());
    }
    return new FullFrame(owner, plan, null, null, longLived);
  }

  @Override
  @Nullable Frame outer() {
    return outer;
  }

  @Override
  @Nullable Key<?> singleton() {
    return singleton;
  }

  @Override
  boolean isLongLived() {
    return longLived;
  }

  /** Tells whether a frame around this one is already resolving the same thing. */
  boolean repeatsOuter() {
    for (Frame frame = outer; frame != null && plan != null; frame = frame.outer()) {
      if (frame.plan == plan) {
        return true;
      }
    }
    return false;
  }

  @Nullable Object argument(int position) {
    return Objects.requireNonNull(arguments)[position];
  }

  void beforeMethod() {
    if (beforeMethod != null) {
      beforeMethod.run();
    }
  }

  void used(@Nullable Object object, List<Fn.Do1<Object, Exception>> hooks) {
    for (Fn.Do1<Object, Exception> hook : hooks) {
      if (uses == null) {
        uses = new ArrayList<>();
      }
      if (uses.stream().noneMatch(use -> use.object() == object && use.hook() == hook)) {
        uses.add(new Use(Objects.requireNonNull(object), hook));
      }
    }
  }

  List<Use> uses() {
    return uses == null ? List.of() : uses;
  }

  /** Records what was built for a singleton, so that no factory passes it off as its own. */
  void moveIn(Residents residents) {
    for (Loose entry = loose; entry != null; entry = entry.older) {
      if (entry.object != null) {
        residents.add(entry.object);
      }
    }
  }
}
