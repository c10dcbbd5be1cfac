package dev.tenure.benchmarks;

import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static java.util.stream.Stream.concat;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.micro.Trial;
import dev.tenure.benchmarks.report.Figure;
import java.util.stream.Stream;

/** A part of the run that can be chosen alone. */
enum Row {
  REQUEST,
  THREADS,
  LARGE,
  FACTORIES,
  ROOTS,
  SINGLETON,
  ROUTING,
  COLD,
  HTTP;

  /** Returns what JMH has to measure for this row's ratios. */
  Stream<Trial> trials() {
    return switch (this) {
      case REQUEST -> of(Figure.REQUEST, Contender.values());
      case THREADS ->
          concat(of(Figure.REQUEST, HAND, TENURE), of(Figure.TWO_THREADS, HAND, TENURE));
      case LARGE -> concat(of(Figure.REQUEST, TENURE), of(Figure.LARGE, HAND, TENURE, GUICE));
      case FACTORIES -> of(Figure.FACTORIES, TENURE, GUICE);
      case ROOTS -> of(Figure.ROOTS, HAND, TENURE, GUICE);
      case SINGLETON -> of(Figure.SINGLETON, TENURE, GUICE);
      case ROUTING -> concat(of(Figure.ROUTES_10, TENURE), of(Figure.ROUTES_1000, TENURE));
      case COLD, HTTP -> Stream.empty();
    };
  }

  private static Stream<Trial> of(Figure figure, Contender... contenders) {
    return Stream.of(contenders).map(contender -> new Trial(figure, contender));
  }
}
