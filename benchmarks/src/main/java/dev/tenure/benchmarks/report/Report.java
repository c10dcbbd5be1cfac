package dev.tenure.benchmarks.report;

import static java.util.stream.Collectors.joining;

import dev.tenure.benchmarks.graph.Contender;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The results as Markdown: a table for each set of quantities, with medians and spreads. */
public final class Report {
  private record Line(Figure figure, String subject, Function<Measure, Series> values) {}

  private Report() {}

  public static String ratios(Results results) {
    List<Line> lines = new ArrayList<>();
    for (Figure figure : Figure.values()) {
      for (Ratio ratio : Ratio.of(figure)) {
        lines.add(new Line(figure, ratio.title(), measure -> ratio.in(results, measure)));
      }
    }
    return tables(lines, "Ratio", measure -> measure.title);
  }

  public static String figures(Results results) {
    List<Line> lines = new ArrayList<>();
    for (Figure figure : Figure.values()) {
      for (Contender contender : Contender.values()) {
        lines.add(
            new Line(figure, contender.title(), measure -> results.of(figure, contender, measure)));
      }
    }
    return tables(lines, "Contender", measure -> measure.unit);
  }

  private static String tables(List<Line> lines, String subject, Function<Measure, String> head) {
    Map<List<Measure>, List<Line>> tables = new LinkedHashMap<>();
    for (Line line : lines) {
      List<Measure> measures = line.figure.measures();
      if (!line.values.apply(measures.get(0)).isEmpty()) {
        tables.computeIfAbsent(measures, key -> new ArrayList<>()).add(line);
      }
    }
    return tables.values().stream().map(rows -> table(rows, subject, head)).collect(joining("\n"));
  }

  private static String table(List<Line> lines, String subject, Function<Measure, String> head) {
    List<Measure> measures = lines.get(0).figure.measures();
    StringBuilder table = new StringBuilder(row("Work", subject, measures, head));
    table.append("|---|---|").append("--:|".repeat(measures.size())).append('\n');
    Figure above = null;
    for (Line line : lines) {
      String work = line.figure == above ? "" : line.figure.title;
      table.append(row(work, line.subject, measures, line.values.andThen(Series::summary)));
      above = line.figure;
    }
    return table.toString();
  }

  private static String row(
      String work, String subject, List<Measure> measures, Function<Measure, String> cell) {
    return measures.stream()
        .map(cell)
        .collect(joining(" | ", "| " + work + " | " + subject + " | ", " |\n"));
  }
}
