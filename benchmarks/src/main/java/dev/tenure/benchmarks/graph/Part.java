package dev.tenure.benchmarks.graph;

import dev.tenure.Lifetime;
import java.util.List;

/** One class of a graph, and the classes that its constructor takes. */
public record Part(String name, Lifetime lifetime, boolean closeable, List<String> needs) {}
