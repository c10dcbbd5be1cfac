package dev.tenure.benchmarks.cold;

import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.TENURE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.benchmarks.generate.GraphJars;
import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Starts fresh JVMs, the contenders in turn. */
public final class ColdStarts {
  private record Size(Figure figure, Shape shape, List<Contender> contenders) {}

  private record Start(Figure figure, Contender contender, List<String> command) {}

  private record Millis(double toMain, double toFirstObject) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(Figure.COLD_20, Shape.SMALL, List.of(Contender.values())),
          new Size(Figure.COLD_1000, Shape.THOUSAND, List.of(HAND, TENURE, GUICE)),
          new Size(Figure.COLD_10000, Shape.TEN_THOUSAND, List.of(TENURE)));

  private ColdStarts() {}

  public static void run(GraphJars jars, Set<Contender> chosen, int rounds, Results results)
      throws IOException, InterruptedException {
    List<Start> starts = new ArrayList<>();
    for (Size size : SIZES) {
      for (Contender contender : size.contenders) {
        if (chosen.contains(contender)) {
          List<String> command = new ArrayList<>(Launcher.java(jars, size.shape, contender, false));
          command.addAll(List.of(FirstObject.class.getName(), size.shape.workload(contender)));
          starts.add(new Start(size.figure, contender, command));
        }
      }
    }
    // A round that is not counted brings the jars into the operating system's cache.
    for (Start start : starts) {
      launch(start);
    }
    for (int round = 0; round < rounds; round++) {
      for (Start start : Results.inTurn(starts, round)) {
        Millis millis = launch(start);
        results.add(start.figure, start.contender, millis.toFirstObject);
        if (start.figure == Figure.COLD_20) {
          results.add(Figure.BOOT, start.contender, millis.toMain);
        }
      }
    }
  }

  private static Millis launch(Start start) throws IOException, InterruptedException {
    long launched = System.currentTimeMillis();
    Process jvm =
        new ProcessBuilder(start.command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    if (jvm.waitFor() != 0) {
      throw new IOException("A fresh JVM failed: " + String.join(" ", start.command));
    }
    String[] times = output.strip().split(" ", -1);
    return new Millis(
        (double) (Long.parseLong(times[0]) - launched), Long.parseLong(times[1]) / 1e6);
  }
}
