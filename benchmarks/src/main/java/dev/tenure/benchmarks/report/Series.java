package dev.tenure.benchmarks.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One value for each round; none for what was not measured. */
record Series(List<Double> rounds) {
  /** JMH's own few allocations are spread over all calls, so none reads as a little over 0. */
  private static final double NOTHING = 0.005;

  boolean isEmpty() {
    return rounds.isEmpty();
  }

  /** Divides round by round, so that the machine's drift between rounds cancels. */
  Series over(Series divisor) {
    return new Series(
        IntStream.range(0, Math.min(rounds.size(), divisor.rounds.size()))
            .filter(round -> divisor.rounds.get(round) > NOTHING)
            .mapToObj(round -> rounds.get(round) / divisor.rounds.get(round))
            .toList());
  }

  /** Returns the median, and the lowest and the highest round if they differ from it. */
  String summary() {
    if (isEmpty()) {
      return "";
    }
    List<Double> sorted = rounds.stream().sorted().toList();
    int size = sorted.size();
    String median = format((sorted.get((size - 1) / 2) + sorted.get(size / 2)) / 2);
    String lowest = format(sorted.get(0));
    String highest = format(sorted.get(size - 1));
    return lowest.equals(highest) ? median : median + " (" + lowest + " to " + highest + ")";
  }

  static String format(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
  }
}
