package dev.tenure.internal.run.ownership;

import dev.tenure.Key;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A binding's place in the graph, which is all that ordering needs to know of it. */
public final class Vertex {
  /** How one vertex depends on another, from weakest to strongest. */
  enum Reach {
    NEVER,
    /** Only for its construction, so the other's object is older. */
    AT_ONCE,
    /** By a path with a deferred edge. */
    LATER
  }

  private static final Vertex[] NONE = {};

  private final Key<?> key;
  private final Object batch;
  private final int index;

  // Set by the planner, before the vertex is shared.
  private Vertex[] direct = NONE;
  private Vertex[] deferred = NONE;
  private boolean defers;

  /** For each batch, two bits for each vertex: reached at once, and reached later. */
  private volatile @Nullable Map<Object, BitSet> reached;

  /**
   * The vertices that are planned together share a {@code batch}, by its identity, and are numbered
   * within it.
   */
  public Vertex(Key<?> key, Object batch, int index) {
    this.key = key;
    this.batch = batch;
    this.index = index;
  }

  /** Sets the edges. The targets of the direct ones must have theirs already. */
  public void connect(List<Vertex> direct, List<Vertex> deferred) {
    this.direct = direct.toArray(NONE);
    this.deferred = deferred.toArray(NONE);
    defers = !deferred.isEmpty();
    for (Vertex target : direct) {
      defers |= target.defers;
    }
  }

  public Key<?> key() {
    return key;
  }

  /** Tells whether an object of this vertex can come to need one that is newer than itself. */
  boolean defers() {
    return defers;
  }

  /** A vertex reaches itself. */
  Reach reach(Vertex target) {
    Map<Object, BitSet> all = reached;
    if (all == null) {
      all = walk();
      reached = all;
    }
    BitSet bits = all.get(target.batch);
    if (bits == null) {
      return Reach.NEVER;
    }
    return bits.get(2 * target.index + 1)
        ? Reach.LATER
        : bits.get(2 * target.index) ? Reach.AT_ONCE : Reach.NEVER;
  }

  private Map<Object, BitSet> walk() {
    Map<Object, BitSet> all = new HashMap<>(2);
    Deque<Vertex> atOnce = new ArrayDeque<>(List.of(this));
    Deque<Vertex> later = new ArrayDeque<>();
    for (int bit = 0; bit < 2; bit++) {
      Deque<Vertex> pending = bit == 0 ? atOnce : later;
      for (Vertex vertex = pending.poll(); vertex != null; vertex = pending.poll()) {
        BitSet bits = all.computeIfAbsent(vertex.batch, unused -> new BitSet());
        if (!bits.get(2 * vertex.index + bit)) {
          bits.set(2 * vertex.index + bit);
          Collections.addAll(pending, vertex.direct);
          Collections.addAll(later, vertex.deferred);
        }
      }
    }
    return all;
  }
}
