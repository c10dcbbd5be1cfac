package dev.tenure.benchmarks.micro;

import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.report.Results;
import dev.tenure.benchmarks.report.Trial;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs trials under JMH, in rounds. */
public final class Trials {
  /** The slowest iteration of a steady trial, as a multiple of the fastest. */
  private static final double STEADY = 1.25;

  private final Launcher launcher;
  private final Options given;
  private final VerboseMode verbosity;

  /** JMH prints its own output if it is given any options. They override the defaults. */
  public Trials(Launcher launcher, List<String> jmhOptions) throws CommandLineOptionException {
    this.launcher = launcher;
    given = new CommandLineOptions(jmhOptions.toArray(String[]::new));
    if (!given.getIncludes().isEmpty()
        || !given.getBenchModes().isEmpty()
        || given.getTimeUnit().hasValue()) {
      throw new CommandLineOptionException(
          "The tables fix JMH's benchmarks, mode and time unit. Choose with --rows.");
    }
    verbosity =
        given.verbosity().orElse(jmhOptions.isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL);
  }

  public void run(List<Trial> trials, int rounds, Results results)
      throws IOException, RunnerException {
    Map<Trial, String> classPaths = new HashMap<>();
    for (Trial trial : trials) {
      classPaths.put(trial, launcher.classPath(trial.shape(), trial.contender()));
    }
    try {
      for (int round = 0; round < rounds; round++) {
        for (Trial trial : Results.inTurn(trials, round)) {
          // JMH has no option for a fork's class path: it reads this property.
          System.setProperty("java.class.path", classPaths.get(trial));
          measure(trial, results);
        }
      }
    } finally {
      System.setProperty("java.class.path", launcher.jars().classPath());
    }
  }

  private void measure(Trial trial, Results results) throws RunnerException {
    RunResult result =
        new Runner(
                options(new Settings(trial)),
                OutputFormatFactory.createFormatInstance(System.err, verbosity))
            .runSingle();
    Statistics allocated =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics();
    // The median, because the last iteration also counts what the closing check allocates.
    results.add(trial, result.getPrimaryResult().getScore(), allocated.getPercentile(50));
    Statistics times = result.getPrimaryResult().getStatistics();
    if (times.getMax() > STEADY * times.getMin()) {
      System.err.printf(
          "         not steady, %.0f to %.0f ns: the machine is busy, or the warm-up (-- -wi N) short%n",
          times.getMin(), times.getMax());
    }
  }

  private Options options(Settings settings) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .include(Pattern.quote(settings.benchmark()) + "$")
            .warmupIterations(given.getWarmupIterations().orElse(settings.warmUpIterations()))
            .shouldFailOnError(true);
    settings.parameters().forEach(options::param);
    if (given.getProfilers().stream().noneMatch(profiler -> profiler.getKlass().equals("gc"))) {
      options.addProfiler(GCProfiler.class);
    }
    return options.build();
  }
}
