package dev.tenure.internal.run.ownership;

/**
 * An edge that the graph lacks: a constructor or factory has asked a {@code Resolver} for a key.
 */
record LookUp(Vertex from, Vertex to) {}
