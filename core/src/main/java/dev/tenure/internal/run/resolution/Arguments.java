package dev.tenure.internal.run.resolution;

import dev.tenure.Fn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the caller of one call gives it, and the {@code afterUse} hooks that the call makes due. */
public final class Arguments {
  private final @Nullable Object[] values;
  private final @Nullable Runnable beforeMethod;
  private @Nullable List<Use> uses;

  public Arguments(@Nullable Object[] values, @Nullable Runnable beforeMethod) {
    this.values = values;
    this.beforeMethod = beforeMethod;
  }

  public @Nullable Object get(int position) {
    return values[position];
  }

  public void beforeMethod() {
    if (beforeMethod != null) {
      beforeMethod.run();
    }
  }

  /** Notes that the call takes an object as a parameter. */
  public void used(@Nullable Object object, List<Fn.Do1<Object, Exception>> hooks) {
    for (int i = 0; object != null && i < hooks.size(); i++) {
      Fn.Do1<Object, Exception> hook = hooks.get(i);
      if (uses == null) {
        uses = new ArrayList<>();
      }
      if (uses.stream().noneMatch(use -> use.object() == object && use.hook() == hook)) {
        uses.add(new Use(object, hook));
      }
    }
  }

  public List<Use> uses() {
    return uses == null ? List.of() : uses;
  }
}
