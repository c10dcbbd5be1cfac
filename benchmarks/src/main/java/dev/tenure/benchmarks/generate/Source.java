package dev.tenure.benchmarks.generate;

import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.util.Map;

/** Writes one contender's wiring. */
interface Source {
  /** Returns compilation units without their package line, by class; {@code Work} is one. */
  Map<String, String> wiring(Shape shape);

  /** Returns the annotation that the contender needs on a part's class, if any. */
  default String annotation(Part part) {
    return "";
  }
}
