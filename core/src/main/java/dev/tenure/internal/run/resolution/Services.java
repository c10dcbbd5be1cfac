package dev.tenure.internal.run.resolution;

import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.run.failure.Warnings;
import dev.tenure.internal.run.ownership.Waiters;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a container's scopes share with it, and, warnings apart, with its parents and children. */
public final class Services {
  public final Waiters waiters;
  public final Warnings warnings;

  /** How many parents the container has. */
  public final int level;

  final ThreadStacks stacks;
  final BuildWaits buildWaits;
  private final Map<Class<?>, Destructor> destructors = new ConcurrentHashMap<>();

  public Services(@Nullable Services parent, Warnings warnings) {
    this.warnings = warnings;
    this.level = parent == null ? 0 : parent.level + 1;
    this.waiters = parent == null ? new Waiters() : parent.waiters;
    this.stacks = parent == null ? new ThreadStacks() : parent.stacks;
    this.buildWaits = parent == null ? new BuildWaits(waiters) : parent.buildWaits;
  }

  /** Returns what closing means for a class that is first seen as a factory's result. */
  public Destructor destructorOf(Class<?> type) throws Unusable {
    Destructor destructor = destructors.get(type);
    if (destructor == null) {
      destructor = Destructor.of(type);
      destructors.put(type, destructor);
    }
    return destructor;
  }
}
