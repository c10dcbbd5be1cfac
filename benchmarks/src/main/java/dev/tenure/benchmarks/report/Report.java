package dev.tenure.benchmarks.report;

import dev.tenure.benchmarks.graph.Contender;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The results as Markdown tables. */
public final class Report {
  private Report() {}

  /** Returns each figure's median, with its lowest and highest round. */
  public static String figures(Results results) {
    List<Contender> contenders =
        Arrays.stream(Contender.values())
            .filter(c -> Arrays.stream(Figure.values()).anyMatch(f -> !results.of(f, c).isEmpty()))
            .toList();
    List<String> head = new ArrayList<>(List.of("Work", "Unit"));
    contenders.forEach(contender -> head.add(contender.title()));
    StringBuilder table = new StringBuilder(row(head));
    table.append("|---|---|").append("--:|".repeat(contenders.size())).append('\n');
    for (Figure figure : Figure.values()) {
      List<Series> measured = contenders.stream().map(c -> results.of(figure, c)).toList();
      if (!measured.stream().allMatch(Series::isEmpty)) {
        List<String> cells = new ArrayList<>(List.of(figure.title, figure.unit));
        measured.forEach(series -> cells.add(series.isEmpty() ? "" : withSpread(series)));
        table.append(row(cells));
      }
    }
    return table.toString();
  }

  /** Returns each measured ratio beside its target, or nothing if there is none. */
  public static String targets(Results results) {
    List<Target> targets = Target.measured(results);
    if (targets.isEmpty()) {
      return "";
    }
    StringBuilder table =
        new StringBuilder(row(List.of("Ratio", "Median", "Spread", "Target", "Met")));
    table.append("|---|--:|--:|---|---|\n");
    for (Target target : targets) {
      table.append(
          row(
              List.of(
                  target.title(),
                  Series.format(target.ratio().median()),
                  target.ratio().spread(),
                  target.bound().text(),
                  target.verdict())));
    }
    return table.toString();
  }

  private static String withSpread(Series series) {
    String median = Series.format(series.median());
    return series.spread().equals(median + " to " + median)
        ? median
        : median + " (" + series.spread() + ")";
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
