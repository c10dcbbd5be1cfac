package dev.tenure.benchmarks;

import static dev.tenure.benchmarks.graph.Contender.ACTIVEJ;
import static dev.tenure.benchmarks.graph.Contender.BASELINE;
import static dev.tenure.benchmarks.graph.Contender.DAGGER;
import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.JAVALIN;
import static dev.tenure.benchmarks.graph.Contender.SPRING;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static dev.tenure.benchmarks.graph.Contender.TENURE_GUICE;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Trial;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** A part of the run that can be chosen alone. */
enum Row {
  REQUEST(Harness.JMH),
  RESOLVE(Harness.JMH),
  BESIDE(Harness.JMH),
  FEATURES(Harness.JMH),
  ROOTS(Harness.JMH),
  GUICE_MODULES(Harness.JMH),
  INTERCEPT(Harness.JMH),
  WARM_UP(Harness.FRESH_JVM),
  COLD(Harness.FRESH_JVM),
  FIRST_ANSWER(Harness.FRESH_JVM),
  HTTP(Harness.WRK),
  HTTP_FEATURES(Harness.WRK),
  LARGE(Harness.JMH),
  THREADS(Harness.JMH),
  FACTORIES(Harness.JMH),
  SINGLETON(Harness.JMH),
  ROUTING(Harness.JMH);

  /** What measures a row. The trials of all rows that share one take turns. */
  enum Harness {
    JMH,
    FRESH_JVM,
    WRK
  }

  final Harness harness;

  Row(Harness harness) {
    this.harness = harness;
  }

  /** Returns the rows of a run that names none. */
  static Set<Row> usual() {
    return EnumSet.range(REQUEST, HTTP_FEATURES);
  }

  /** Returns what this row's ratios need, with the closest rivals next to each other. */
  Stream<Trial> trials() {
    return switch (this) {
      case REQUEST ->
          of(Figure.REQUEST, SPRING, TENURE_GUICE, GUICE, DAGGER, ACTIVEJ, HAND, TENURE, BASELINE);
      case RESOLVE -> of(Figure.RESOLVE, TENURE, BASELINE);
      case BESIDE ->
          Stream.of(Figure.REQUEST, Figure.BESIDE_2000, Figure.BESIDE_20000)
              .flatMap(figure -> of(figure, TENURE, BASELINE));
      case FEATURES -> both(Figure.REQUEST, Figure.BESIDE_FEATURES, TENURE);
      case GUICE_MODULES ->
          Stream.concat(
              of(Figure.REQUEST, TENURE_GUICE, GUICE), of(Figure.GUICE_SCOPE, TENURE_GUICE));
      case INTERCEPT -> of(Figure.INTERCEPT, TENURE, GUICE);
      case WARM_UP ->
          Stream.concat(
              of(Figure.WARM_UP_20, HAND, TENURE, BASELINE),
              of(Figure.WARM_UP_200, TENURE, BASELINE));
      case COLD ->
          Stream.concat(
              of(Figure.COLD_20, HAND, DAGGER, BASELINE, TENURE, GUICE, TENURE_GUICE, SPRING),
              of(Figure.COLD_1000, BASELINE, TENURE, GUICE, TENURE_GUICE));
      case FIRST_ANSWER -> of(Figure.FIRST_ANSWER, HAND, TENURE, BASELINE, JAVALIN, GUICE, SPRING);
      case HTTP -> of(Figure.HTTP, SPRING, GUICE, BASELINE, JAVALIN, HAND, TENURE);
      case HTTP_FEATURES -> both(Figure.HTTP, Figure.HTTP_BESIDE_FEATURES, TENURE);
      case LARGE -> of(Figure.LARGE, HAND, TENURE, BASELINE, GUICE);
      case THREADS -> both(Figure.REQUEST, Figure.TWO_THREADS, HAND, TENURE, BASELINE);
      case FACTORIES -> of(Figure.FACTORIES, BASELINE, TENURE, GUICE);
      case ROOTS -> of(Figure.ROOTS, HAND, TENURE, BASELINE, GUICE);
      case SINGLETON -> of(Figure.SINGLETON, BASELINE, TENURE, GUICE);
      case ROUTING -> both(Figure.ROUTES_10, Figure.ROUTES_1000, TENURE, BASELINE);
    };
  }

  private static Stream<Trial> both(Figure one, Figure other, Contender... contenders) {
    return Stream.concat(of(one, contenders), of(other, contenders));
  }

  private static Stream<Trial> of(Figure figure, Contender... contenders) {
    return Stream.of(contenders).map(contender -> new Trial(figure, contender));
  }
}
