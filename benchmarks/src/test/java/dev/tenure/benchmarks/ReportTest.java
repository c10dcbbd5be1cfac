package dev.tenure.benchmarks;

import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Report;
import dev.tenure.benchmarks.report.Results;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final Results results = new Results(new PrintStream(OutputStream.nullOutputStream()));

  @Test
  void ratiosAreTakenRoundByRoundAndJudgedByTheirMedian() {
    add(Figure.REQUEST, HAND, 50, 100, 40);
    add(Figure.REQUEST, TENURE, 75, 120, 100);
    add(Figure.REQUEST, GUICE, 600, 600, 600);
    add(Figure.TWO_THREADS, HAND, 50, 100, 40);
    add(Figure.TWO_THREADS, TENURE, 150, 240, 200);
    add(Figure.LARGE, TENURE, 1500, 1200, 1500);

    assertThat(Report.targets(results))
        .isEqualTo(
            """
            | Ratio | Median | Spread | Target | Met |
            |---|--:|--:|---|---|
            | 20 classes: time, Tenure / hand-written | 1.50 | 1.20 to 2.50 | at most 2 | yes (met in 2 of 3 rounds) |
            | 20 classes: time, Guice / Tenure | 6.00 | 5.00 to 8.00 | at least 10 | **no** |
            | Time per object: 200 classes / 20 | 1.50 | 1.00 to 2.00 | at most 2 | yes |
            | Two threads: Tenure's speed-up / hand-written code's | 0.50 | 0.50 to 0.50 | at least 0.9 | **no** |
            """);
  }

  @Test
  void theFiguresLeaveOutWhatWasNotMeasured() {
    add(Figure.REQUEST, TENURE, 80, 100);
    add(Figure.REQUEST_BYTES, HAND, 1400, 1400);

    assertThat(Report.figures(results))
        .isEqualTo(
            """
            | Work | Unit | Hand-written | Tenure |
            |---|---|--:|--:|
            | Open a scope, resolve 20 classes, close | ns |  | 90.0 (80.0 to 100) |
            | Allocated for that | bytes | 1,400 |  |
            """);
  }

  private void add(Figure figure, Contender contender, double... rounds) {
    for (double value : rounds) {
      results.add(figure, contender, value);
    }
  }
}
