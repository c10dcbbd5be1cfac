package dev.tenure.benchmarks.cold;

import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.generate.Launcher.Use;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.graph.Variant;
import dev.tenure.benchmarks.http.FirstAnswer;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Results;
import dev.tenure.benchmarks.report.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts fresh JVMs, the contenders in turn. Each prints its figure's times in nanoseconds. */
public final class ColdStarts {
  private record Start(Trial trial, List<String> command) {}

  private ColdStarts() {}

  public static void run(Launcher launcher, List<Trial> trials, int rounds, Results results)
      throws IOException, InterruptedException {
    List<Start> starts = new ArrayList<>();
    for (Trial trial : trials) {
      starts.add(new Start(trial, command(launcher, trial)));
    }
    // A round that is not counted brings the jars into the operating system's cache.
    for (Start start : starts) {
      if (!isWarmUp(start.trial.figure())) {
        Launcher.numbersFrom(start.command);
      }
    }
    for (int round = 0; round < rounds; round++) {
      for (Start start : Results.inTurn(starts, round)) {
        long[] nanos = Launcher.numbersFrom(start.command);
        results.add(start.trial, Arrays.stream(nanos).mapToDouble(time -> time / 1e6).toArray());
      }
    }
  }

  private static List<String> command(Launcher launcher, Trial trial) throws IOException {
    Contender contender = trial.contender();
    Shape shape = trial.shape();
    List<String> command;
    if (trial.figure() == Figure.FIRST_ANSWER) {
      command = launcher.java(shape, contender, Use.SERVER);
      command.addAll(List.of(FirstAnswer.class.getName(), contender.name()));
    } else if (isWarmUp(trial.figure())) {
      command = launcher.java(shape, contender, Use.REQUESTS);
      command.addAll(List.of(SlowestRequest.class.getName(), shape.name(), contender.name()));
    } else {
      command = launcher.java(shape, contender, Use.CONTAINER);
      command.add(FirstObject.class.getName());
      command.add(shape.workload(contender, Variant.resolve(contender)));
    }
    return command;
  }

  private static boolean isWarmUp(Figure figure) {
    return figure == Figure.WARM_UP_20 || figure == Figure.WARM_UP_200;
  }
}
