package dev.tenure.internal.run.ownership;

/**
 * An edge that the graph lacks: code that was building an object has asked a {@code Resolver} for a
 * key.
 *
 * @param deferred whether what it was given may be newer than the object
 */
record LookUp(Vertex from, Vertex to, boolean deferred) {
  boolean leadsToNewer() {
    return deferred || to.defers();
  }
}
