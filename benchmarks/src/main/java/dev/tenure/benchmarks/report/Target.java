package dev.tenure.benchmarks.report;

import static dev.tenure.benchmarks.graph.Contender.DAGGER;
import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.SPRING;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static dev.tenure.benchmarks.report.Figure.COLD_1000;
import static dev.tenure.benchmarks.report.Figure.COLD_10000;
import static dev.tenure.benchmarks.report.Figure.COLD_20;
import static dev.tenure.benchmarks.report.Figure.FACTORIES;
import static dev.tenure.benchmarks.report.Figure.HTTP;
import static dev.tenure.benchmarks.report.Figure.LARGE;
import static dev.tenure.benchmarks.report.Figure.REQUEST;
import static dev.tenure.benchmarks.report.Figure.REQUEST_BYTES;
import static dev.tenure.benchmarks.report.Figure.ROOTS;
import static dev.tenure.benchmarks.report.Figure.ROUTES_10;
import static dev.tenure.benchmarks.report.Figure.ROUTES_1000;
import static dev.tenure.benchmarks.report.Figure.SINGLETON;
import static dev.tenure.benchmarks.report.Figure.SINGLETON_BYTES;
import static dev.tenure.benchmarks.report.Figure.TWO_THREADS;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** A ratio that Tenure aims for, with what was measured. */
record Target(String title, Series ratio, Bound bound) {
  record Bound(String text, DoublePredicate holds) {}

  /** Returns the targets whose figures were all measured. */
  static List<Target> measured(Results r) {
    Bound ahead = new Bound("above 1", ratio -> ratio > 1);
    // JMH's own few allocations are spread over all calls, so none reads as a little over 0.
    Bound none = new Bound("0", bytes -> bytes < 0.1);
    return Stream.of(
            new Target(
                "20 classes: time, Tenure / hand-written", over(r, REQUEST, HAND), most("2")),
            faster(r, "20 classes", REQUEST, DAGGER, "2.5"),
            faster(r, "20 classes", REQUEST, GUICE, "10"),
            faster(r, "20 classes", REQUEST, SPRING, "100"),
            new Target(
                "20 classes: bytes, Tenure / hand-written",
                over(r, REQUEST_BYTES, HAND),
                most("1.5")),
            faster(r, "200 classes", LARGE, GUICE, "5"),
            faster(r, "Factories", FACTORIES, GUICE, "5"),
            faster(r, "50 roots", ROOTS, GUICE, "5"),
            new Target(
                "Time per object: 200 classes / 20",
                growth(r, LARGE, REQUEST).over(Shape.LARGE.units()),
                most("2")),
            new Target(
                "Two threads: Tenure's speed-up / hand-written code's",
                over(r, REQUEST, HAND).over(over(r, TWO_THREADS, HAND)),
                least("0.9")),
            new Target("Singleton: bytes", r.of(SINGLETON_BYTES, TENURE), none),
            faster(r, "Singleton", SINGLETON, GUICE, "1"),
            faster(r, "Cold start, 20 bindings", COLD_20, GUICE, "4"),
            faster(r, "Cold start, 1,000 bindings", COLD_1000, GUICE, "2"),
            new Target(
                "Cold start: 10,000 bindings / 1,000",
                growth(r, COLD_10000, COLD_1000),
                most("12")),
            new Target(
                "Routing: 1,000 routes / 10", growth(r, ROUTES_1000, ROUTES_10), most("1.5")),
            new Target(
                "HTTP: requests/s, Tenure / bare servlet", over(r, HTTP, HAND), least("0.9")),
            new Target("HTTP: requests/s, Tenure / guice-servlet", over(r, HTTP, GUICE), ahead),
            new Target("HTTP: requests/s, Tenure / Spring MVC", over(r, HTTP, SPRING), ahead))
        .filter(target -> !target.ratio.isEmpty())
        .toList();
  }

  /** Judges by the median, and says how many rounds agree if not all do. */
  String verdict() {
    List<Double> rounds = ratio.rounds();
    long met = rounds.stream().filter(bound.holds::test).count();
    String verdict = bound.holds.test(ratio.median()) ? "yes" : "**no**";
    return met == 0 || met == rounds.size()
        ? verdict
        : verdict + " (met in " + met + " of " + rounds.size() + " rounds)";
  }

  private static Target faster(Results r, String work, Figure time, Contender peer, String times) {
    return new Target(
        work + ": time, " + peer.title() + " / Tenure",
        r.of(time, peer).over(r.of(time, TENURE)),
        least(times));
  }

  private static Series over(Results r, Figure figure, Contender other) {
    return r.of(figure, TENURE).over(r.of(figure, other));
  }

  private static Series growth(Results r, Figure large, Figure small) {
    return r.of(large, TENURE).over(r.of(small, TENURE));
  }

  private static Bound most(String limit) {
    return new Bound("at most " + limit, ratio -> ratio <= Double.parseDouble(limit));
  }

  private static Bound least(String limit) {
    return new Bound("at least " + limit, ratio -> ratio >= Double.parseDouble(limit));
  }
}
