package dev.tenure.benchmarks.micro;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.report.Figure;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One figure of one contender, which one forked JVM measures in each round. */
public record Trial(Figure figure, Contender contender) {
  String benchmark() {
    return switch (figure) {
      case REQUEST, LARGE, FACTORIES -> "Resolving.request";
      case ROOTS -> "Resolving.rootsInTurn";
      case TWO_THREADS -> "Resolving.twoThreads";
      case SINGLETON -> "Resolving.singleton";
      case ROUTES_10, ROUTES_1000 -> "Routing.match";
      default -> throw new IllegalArgumentException("JMH does not measure " + figure);
    };
  }

  Shape shape() {
    return switch (figure) {
      case LARGE -> Shape.LARGE;
      case FACTORIES -> Shape.FACTORIES;
      case ROOTS -> Shape.ROOTS;
      default -> Shape.SMALL;
    };
  }

  Map<String, String> parameters() {
    return switch (figure) {
      case ROUTES_10 -> Map.of("routes", "10");
      case ROUTES_1000 -> Map.of("routes", "1000");
      default -> Map.of("shape", shape().name(), "contender", contender.name());
    };
  }

  /** Returns the figure for this trial's allocation, if that is reported. */
  @Nullable Figure bytes() {
    return switch (figure) {
      case REQUEST -> Figure.REQUEST_BYTES;
      case SINGLETON -> Figure.SINGLETON_BYTES;
      default -> null;
    };
  }

  /** Allows for how much there is to compile, and for how much processor is left to do it. */
  int warmUpSeconds() {
    if (contender == Contender.SPRING || figure == Figure.ROOTS) {
      return 6;
    }
    if (figure == Figure.LARGE || figure == Figure.TWO_THREADS) {
      return 4;
    }
    return contender == Contender.GUICE ? 3 : 2;
  }
}
