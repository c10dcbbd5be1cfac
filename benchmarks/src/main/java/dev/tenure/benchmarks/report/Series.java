package dev.tenure.benchmarks.report;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One value for each round; none for what was not measured. */
record Series(List<Double> rounds) {
  boolean isEmpty() {
    return rounds.isEmpty();
  }

  /** Divides round by round, so that the machine's drift between rounds cancels. */
  Series over(Series divisor) {
    return new Series(
        IntStream.range(0, Math.min(rounds.size(), divisor.rounds.size()))
            .mapToObj(round -> rounds.get(round) / divisor.rounds.get(round))
            .toList());
  }

  Series over(double divisor) {
    return new Series(rounds.stream().map(value -> value / divisor).toList());
  }

  double median() {
    List<Double> sorted = rounds.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** Returns the lowest and the highest round. */
  String spread() {
    return format(Collections.min(rounds)) + " to " + format(Collections.max(rounds));
  }

  static String format(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
  }
}
