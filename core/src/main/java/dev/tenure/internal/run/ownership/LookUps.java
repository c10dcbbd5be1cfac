package dev.tenure.internal.run.ownership;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The look-ups made for one owner's objects. Safe for use by many threads. */
public final class LookUps {
  private final Set<LookUp> all = ConcurrentHashMap.newKeySet();
  private volatile boolean leadToNewer;

  LookUps() {}

  /** Orders the objects as if the graph had one more edge. */
  public void add(Vertex from, Vertex to, boolean deferred) {
    LookUp lookUp = new LookUp(from, to, deferred);
    all.add(lookUp);
    if (lookUp.leadsToNewer()) {
      leadToNewer = true;
    }
  }

  /** Tells whether they alone can make an object depend on a newer one. */
  boolean leadToNewer() {
    return leadToNewer;
  }

  Set<LookUp> all() {
    return all;
  }
}
