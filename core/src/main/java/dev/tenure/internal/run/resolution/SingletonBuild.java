package dev.tenure.internal.run.resolution;

import dev.tenure.Key;
import dev.tenure.internal.run.ownership.Vertex;
import org.jspecify.annotations.Nullable;

/** The construction of one singleton, on one thread. */
public final class SingletonBuild {
  final Key<?> key;

  /** The binding that constructs the object: the singleton's own, or an alias's target. */
  private final Vertex source;

  /** The object before its members are there, if its binding lets that be handed out. */
  @Nullable Object unfinished;

  public SingletonBuild(Key<?> key, Vertex source) {
    this.key = key;
    this.source = source;
  }

  void constructed(Vertex vertex, Object object) {
    if (vertex == source && unfinished == null) {
      unfinished = object;
    }
  }
}
