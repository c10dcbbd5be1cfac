package dev.tenure.benchmarks.report;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;

/** One figure of one contender, which is measured once in each round. */
public record Trial(Figure figure, Contender contender) {
  public Shape shape() {
    return switch (figure) {
      case LARGE, WARM_UP_200 -> Shape.LARGE;
      case FACTORIES -> Shape.FACTORIES;
      case ROOTS -> Shape.ROOTS;
      case COLD_1000 -> Shape.THOUSAND;
      default -> Shape.SMALL;
    };
  }
}
