package dev.tenure.benchmarks.micro;

import dev.tenure.benchmarks.graph.Variant;
import dev.tenure.benchmarks.report.Trial;
import java.util.Map;

/** What JMH is told for a trial. */
record Settings(Trial trial) {
  String benchmark() {
    return switch (trial.figure()) {
      case ROOTS -> "Resolving.rootsInTurn";
      case TWO_THREADS -> "Resolving.twoThreads";
      case SINGLETON -> "Resolving.singleton";
      case INTERCEPT -> "Intercepting.call";
      case ROUTES_10, ROUTES_1000 -> "Routing.match";
      default -> "Resolving.request";
    };
  }

  Map<String, String> parameters() {
    String contender = trial.contender().name();
    return switch (trial.figure()) {
      case ROUTES_10 -> Map.of("routes", "10");
      case ROUTES_1000 -> Map.of("routes", "1000");
      case INTERCEPT -> Map.of("contender", contender);
      default ->
          Map.of(
              "shape", trial.shape().name(), "contender", contender, "variant", variant().name());
    };
  }

  /** Allows for how much there is to compile, and for how much processor is left to do it. */
  int warmUpIterations() {
    int forWork =
        switch (trial.figure()) {
          case ROOTS -> 20;
          case LARGE, TWO_THREADS -> 13;
          default -> 6;
        };
    int forContender =
        switch (trial.contender()) {
          case SPRING -> 18;
          case GUICE, TENURE_GUICE, ACTIVEJ -> 9;
          case TENURE -> 8;
          default -> 6;
        };
    return Math.max(forWork, forContender);
  }

  private Variant variant() {
    return switch (trial.figure()) {
      case REQUEST, LARGE, TWO_THREADS -> Variant.request(trial.contender());
      case BESIDE_2000 -> Variant.BESIDE_2000;
      case BESIDE_20000 -> Variant.BESIDE_20000;
      case BESIDE_FEATURES -> Variant.BESIDE_FEATURES;
      case GUICE_SCOPE -> Variant.ON_TENURE_IN_GUICE_SCOPE;
      default -> Variant.resolve(trial.contender());
    };
  }
}
