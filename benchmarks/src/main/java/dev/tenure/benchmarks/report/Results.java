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
  private record Cell(Trial trial, Measure measure) {}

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

  /** Adds the next round's values: one for each of the figure's measures, in their order. */
  public void add(Trial trial, double... values) {
    List<Measure> measures = trial.figure().measures();
    if (values.length != measures.size()) {
      throw new IllegalArgumentException(trial + " takes " + measures);
    }
    progress.printf("%-56s %-12s", trial.figure().title, trial.contender().title());
    for (int i = 0; i < values.length; i++) {
      Measure measure = measures.get(i);
      cells.computeIfAbsent(new Cell(trial, measure), c -> new ArrayList<>()).add(values[i]);
      progress.printf(" %8s %s", Series.format(values[i]), measure.unit);
    }
    progress.println();
  }

  Series of(Figure figure, Contender contender, Measure measure) {
    Cell cell = new Cell(new Trial(figure, contender), measure);
    return new Series(List.copyOf(cells.getOrDefault(cell, List.of())));
  }
}
