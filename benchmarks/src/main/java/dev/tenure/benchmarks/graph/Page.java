package dev.tenure.benchmarks.graph;

/** The root of a graph. */
public interface Page {
  /** Returns a short text that is computed by visiting everything the root holds. */
  String page();
}
