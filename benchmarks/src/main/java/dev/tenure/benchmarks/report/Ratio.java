package dev.tenure.benchmarks.report;

import static dev.tenure.benchmarks.graph.Contender.ACTIVEJ;
import static dev.tenure.benchmarks.graph.Contender.BASELINE;
import static dev.tenure.benchmarks.graph.Contender.DAGGER;
import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.JAVALIN;
import static dev.tenure.benchmarks.graph.Contender.SPRING;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static dev.tenure.benchmarks.graph.Contender.TENURE_GUICE;
import static dev.tenure.benchmarks.report.Figure.GUICE_SCOPE;
import static dev.tenure.benchmarks.report.Figure.HTTP;
import static dev.tenure.benchmarks.report.Figure.REQUEST;

import dev.tenure.benchmarks.graph.Contender;
import java.util.ArrayList;
import java.util.List;

/** One contender's figure over another's, or over its own for other work. */
record Ratio(Figure figure, Contender contender, Figure baseFigure, Contender base) {
  /** Returns the ratios that are reported for some work, if both their sides were measured. */
  static List<Ratio> of(Figure figure) {
    return switch (figure) {
      case BESIDE_2000, BESIDE_20000, BESIDE_FEATURES -> overOwn(figure, REQUEST);
      case HTTP_BESIDE_FEATURES -> overOwn(figure, HTTP);
      case ROUTES_1000 -> overOwn(figure, Figure.ROUTES_10);
      case GUICE_SCOPE -> List.of(new Ratio(REQUEST, GUICE, GUICE_SCOPE, TENURE_GUICE));
      default -> amongContenders(figure);
    };
  }

  private static List<Ratio> overOwn(Figure figure, Figure base) {
    return List.of(
        new Ratio(figure, TENURE, base, TENURE), new Ratio(figure, BASELINE, base, BASELINE));
  }

  /** Against a peer, a ratio above 1 in the chief quantity means that Tenure is the faster. */
  private static List<Ratio> amongContenders(Figure figure) {
    List<Ratio> ratios = new ArrayList<>();
    ratios.add(new Ratio(figure, TENURE, figure, HAND));
    ratios.add(new Ratio(figure, TENURE, figure, BASELINE));
    for (Contender peer : List.of(DAGGER, ACTIVEJ, GUICE, JAVALIN, SPRING)) {
      ratios.add(
          figure == HTTP
              ? new Ratio(figure, TENURE, figure, peer)
              : new Ratio(figure, peer, figure, TENURE));
    }
    ratios.add(new Ratio(figure, GUICE, figure, TENURE_GUICE));
    return ratios;
  }

  String title() {
    return contender == base
        ? contender.title() + (baseFigure == Figure.ROUTES_10 ? ", 1,000 / 10" : ", beside / alone")
        : contender.title() + " / " + base.title();
  }

  Series in(Results results, Measure measure) {
    return results.of(figure, contender, measure).over(results.of(baseFigure, base, measure));
  }
}
