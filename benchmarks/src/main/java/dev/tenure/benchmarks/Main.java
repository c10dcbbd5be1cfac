package dev.tenure.benchmarks;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.benchmarks.Row.Harness;
import dev.tenure.benchmarks.cold.ColdStarts;
import dev.tenure.benchmarks.generate.GraphJars;
import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.http.Throughput;
import dev.tenure.benchmarks.http.Wrk;
import dev.tenure.benchmarks.micro.Trials;
import dev.tenure.benchmarks.report.Machine;
import dev.tenure.benchmarks.report.Report;
import dev.tenure.benchmarks.report.Results;
import dev.tenure.benchmarks.report.Trial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    sortOptions = false,
    showEndOfOptionsDelimiterInUsageHelp = true,
    description = "Measures Tenure beside its peers. Prints Markdown; progress goes to stderr.")
@SuppressWarnings({"FieldCanBeFinal", "UnusedVariable"}) // picocli sets and reads the fields.
public final class Main implements Callable<Integer> {
  private static final String NO_WRK =
      "The HTTP rows are left out: wrk is not on the PATH. Install it (apt install wrk, brew install wrk).";

  @Option(
      names = {"-r", "--rows"},
      split = ",",
      paramLabel = "ROW",
      description =
          "Any of ${COMPLETION-CANDIDATES}, in any letter case. Default: all up to HTTP_FEATURES.")
  private Set<Row> rows = Row.usual();

  @Option(
      names = {"-c", "--contenders"},
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Contender> contenders = EnumSet.allOf(Contender.class);

  @Option(
      names = {"-n", "--rounds"},
      paramLabel = "N",
      description = "Turns for each contender. Default: 19 under wrk, and otherwise 5.")
  private @Nullable Integer rounds;

  @Option(
      names = "--http-warm-up",
      paramLabel = "SECONDS",
      description =
          "Load on each server before it is measured; twice that for Spring. Default: ${DEFAULT-VALUE}.")
  private int httpWarmUp = 15;

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description = "Adds BASELINE: the tenure-core and tenure-servlet jars of another build.")
  private @Nullable Path baseline;

  @Option(
      names = "--first",
      paramLabel = "PATH",
      description = "Classes or a jar to put before Tenure's own; Maven is not run. Repeatable.")
  private List<Path> first = new ArrayList<>();

  @Option(names = "--work-dir", hidden = true)
  private Path workDir = Path.of("target", "graphs");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Prints this.")
  private boolean help;

  @Parameters(paramLabel = "JMH_OPTION", description = "After --, as in: -- -prof stack -wi 10")
  private List<String> jmhOptions = List.of();

  private Main() {}

  public static void main(String[] arguments) {
    // No server or wrk outlives an interrupted run.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    if (rounds != null && rounds < 1) {
      return refuse("--rounds must be at least 1.");
    }
    for (Path entry : first) {
      if (!Files.exists(entry)) {
        return refuse("--first names " + entry + ", which does not exist.");
      }
    }
    if (baseline != null && !Files.isDirectory(baseline)) {
      return refuse("--baseline names " + baseline + ", which is not a folder.");
    }
    Launcher launcher = new Launcher(new GraphJars(workDir), first, baseline);
    Trials jmh;
    try {
      jmh = new Trials(launcher, jmhOptions);
    } catch (CommandLineOptionException e) {
      return refuse("Bad JMH options: " + e.getMessage());
    }
    List<Trial> micro = trials(Harness.JMH);
    List<Trial> starts = trials(Harness.FRESH_JVM);
    List<Trial> servers = trials(Harness.WRK);
    if (micro.isEmpty() && starts.isEmpty() && servers.isEmpty()) {
      return refuse("None of " + contenders + " takes part in " + rows + ".");
    }

    Optional<String> wrk = Wrk.version();
    boolean wrkMissing = !servers.isEmpty() && wrk.isEmpty();
    if (wrkMissing) {
      System.err.println(NO_WRK);
    }

    String machine =
        Machine.describe() + (servers.isEmpty() ? "" : "- " + wrk.orElse(NO_WRK) + "\n");
    Results results = new Results(System.err);
    System.err.println("Compiling the graphs that are not yet there, then measuring...");
    long start = System.nanoTime();
    try {
      jmh.run(micro, requireNonNullElse(rounds, 5), results);
      ColdStarts.run(launcher, starts, requireNonNullElse(rounds, 5), results);
      if (!servers.isEmpty() && !wrkMissing) {
        new Throughput(launcher, httpWarmUp, requireNonNullElse(rounds, 19)).run(servers, results);
      }
    } finally {
      // A late failure does not lose what was measured before it.
      System.out.print(
          String.join("\n", "", Report.ratios(results), Report.figures(results), machine));
      System.err.printf(
          "The run took %d s.%n", Duration.ofNanos(System.nanoTime() - start).toSeconds());
    }
    return wrkMissing ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private List<Trial> trials(Harness harness) {
    return rows.stream()
        .filter(row -> row.harness == harness)
        .sorted()
        .flatMap(Row::trials)
        .filter(trial -> contenders.contains(trial.contender()))
        .filter(trial -> baseline != null || trial.contender() != Contender.BASELINE)
        .distinct()
        .toList();
  }

  private static int refuse(String reason) {
    System.err.println(reason);
    return ExitCode.USAGE;
  }
}
