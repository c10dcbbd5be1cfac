package dev.tenure.benchmarks;

import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Report;
import dev.tenure.benchmarks.report.Results;
import dev.tenure.benchmarks.report.Trial;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final Results results = new Results(new PrintStream(OutputStream.nullOutputStream()));

  @Test
  void ratiosAreTakenRoundByRound() {
    add(Figure.REQUEST, HAND, 400, 50, 100, 40);
    add(Figure.REQUEST, TENURE, 800, 75, 120, 100);
    add(Figure.REQUEST, GUICE, 2400, 600, 600, 600);
    add(Figure.BESIDE_2000, TENURE, 800, 150, 120, 150);

    assertThat(Report.ratios(results))
        .isEqualTo(
            """
            | Work | Ratio | time | bytes |
            |---|---|--:|--:|
            | A request for 20 classes | Tenure / Hand-written | 1.50 (1.20 to 2.50) | 2.00 |
            |  | Guice / Tenure | 6.00 (5.00 to 8.00) | 3.00 |
            | The request, beside 2,000 other bindings | Tenure, beside / alone | 1.50 (1.00 to 2.00) | 1.00 |
            """);
  }

  @Test
  void thereIsNoRatioToNoAllocation() {
    add(Figure.INTERCEPT, TENURE, 0.0001, 2);
    add(Figure.INTERCEPT, GUICE, 48, 10);

    assertThat(Report.ratios(results))
        .endsWith("| A call through one interceptor | Guice / Tenure | 5.00 |  |\n");
  }

  @Test
  void theFiguresHaveATableForEachSetOfUnitsThatWasMeasured() {
    add(Figure.REQUEST, TENURE, 1400, 80, 100);
    results.add(new Trial(Figure.FIRST_ANSWER, HAND), 500);

    assertThat(Report.figures(results))
        .isEqualTo(
            """
            | Work | Contender | ns | bytes |
            |---|---|--:|--:|
            | A request for 20 classes | Tenure | 90.0 (80.0 to 100) | 1,400 |

            | Work | Contender | ms |
            |---|---|--:|
            | `main` to the first answer | Hand-written | 500 |
            """);
  }

  private void add(Figure figure, Contender contender, double bytes, double... nanos) {
    for (double time : nanos) {
      results.add(new Trial(figure, contender), time, bytes);
    }
  }
}
