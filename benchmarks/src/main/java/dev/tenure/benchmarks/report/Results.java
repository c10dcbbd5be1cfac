package dev.tenure.benchmarks.report;

import dev.tenure.benchmarks.graph.Contender;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Everything that a run has measured so far. */
public final class Results {
  private record Cell(Figure figure, Contender contender) {}

  private final Map<Cell, List<Double>> cells = new HashMap<>();
  private final PrintStream progress;

  public Results(PrintStream progress) {
    this.progress = progress;
  }

  /** Returns the order of a round: every other one runs backwards, so that none is always first. */
  public static <T> List<T> inTurn(List<T> turns, int round) {
    List<T> order = new ArrayList<>(turns);
    if (round % 2 == 1) {
      Collections.reverse(order);
    }
    return order;
  }

  /** Adds the next round's value. */
  public void add(Figure figure, Contender contender, double value) {
    List<Double> rounds =
        cells.computeIfAbsent(new Cell(figure, contender), c -> new ArrayList<>());
    rounds.add(value);
    progress.printf(
        "round %d  %-42s %-12s %10s %s%n",
        rounds.size(), figure.title, contender.title(), Series.format(value), figure.unit);
  }

  Series of(Figure figure, Contender contender) {
    return new Series(List.copyOf(cells.getOrDefault(new Cell(figure, contender), List.of())));
  }
}
