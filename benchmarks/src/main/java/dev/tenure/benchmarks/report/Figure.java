package dev.tenure.benchmarks.report;

import static dev.tenure.benchmarks.report.Measure.BYTES;
import static dev.tenure.benchmarks.report.Measure.CPU_MICROS;
import static dev.tenure.benchmarks.report.Measure.CPU_MILLIS;
import static dev.tenure.benchmarks.report.Measure.MILLIS;
import static dev.tenure.benchmarks.report.Measure.NANOS;
import static dev.tenure.benchmarks.report.Measure.RATE;

import java.util.List;

/** Some work that is measured, in the order of the report. */
public enum Figure {
  REQUEST("A request for 20 classes"),
  RESOLVE("20 classes by `openScope()` and `resolve`"),
  BESIDE_2000("The request, beside 2,000 other bindings"),
  BESIDE_20000("The request, beside 20,000 other bindings"),
  BESIDE_FEATURES("The request, beside features that it does not use"),
  GUICE_SCOPE("The request, in `ServletScopes.scopeRequest`"),
  INTERCEPT("A call through one interceptor"),
  LARGE("A request for 200 classes"),
  TWO_THREADS("The request, on each of two threads"),
  FACTORIES("20 classes from factories"),
  ROOTS("20 classes, with 50 roots in turn"),
  SINGLETON("A built singleton"),
  ROUTES_10("Match a route among 10"),
  ROUTES_1000("Match a route among 1,000"),
  WARM_UP_20("The slowest early request, 20 classes"),
  WARM_UP_200("The slowest early request, 200 classes"),
  HTTP("`POST` with JSON"),
  HTTP_BESIDE_FEATURES("`POST` with JSON, beside features that it does not use"),
  FIRST_ANSWER("`main` to the first answer"),
  COLD_20("`main` to the first object, 20 bindings"),
  COLD_1000("`main` to the first object, 1,000 bindings");

  final String title;

  Figure(String title) {
    this.title = title;
  }

  /** Returns what is taken of this work, the chief quantity first. */
  List<Measure> measures() {
    return switch (this) {
      case WARM_UP_20, WARM_UP_200 -> List.of(CPU_MILLIS, MILLIS);
      case HTTP, HTTP_BESIDE_FEATURES -> List.of(RATE, CPU_MICROS, BYTES);
      case FIRST_ANSWER, COLD_20, COLD_1000 -> List.of(MILLIS);
      default -> List.of(NANOS, BYTES);
    };
  }
}
