package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.report.Results;
import dev.tenure.benchmarks.report.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Warms up every server, then loads one at a time while the others stand idle. */
public record Throughput(Launcher launcher, int warmUpSeconds, int rounds) {
  private static final int SECONDS_PER_TURN = 1;
  private static final int SECONDS_PER_WARM_UP_STEP = 3;

  public void run(List<Trial> trials, Results results) throws IOException, InterruptedException {
    List<ServerProcess> servers = new ArrayList<>();
    try (Wrk wrk = new Wrk()) {
      for (Trial trial : trials) {
        servers.add(ServerProcess.start(launcher, trial));
      }
      for (ServerProcess server : servers) {
        server.check();
        warmUp(server, wrk);
      }
      for (int round = 0; round < rounds; round++) {
        for (ServerProcess server : Results.inTurn(servers, round)) {
          measure(server, wrk, results);
        }
      }
      for (ServerProcess server : servers) {
        server.check();
      }
    } finally {
      for (ServerProcess server : servers) {
        server.stop();
      }
    }
  }

  private static void measure(ServerProcess server, Wrk wrk, Results results)
      throws IOException, InterruptedException {
    server.usage();
    Wrk.Load load = wrk.load(server.uri(), SECONDS_PER_TURN);
    ServerProcess.Usage used = server.usage();
    results.add(
        server.trial(),
        load.perSecond(),
        used.cpuNanos() / 1e3 / load.requests(),
        (double) used.bytes() / load.requests());
  }

  /** In turns like the measured ones, so that the JIT compiler has seen connections come and go. */
  private void warmUp(ServerProcess server, Wrk wrk) throws IOException, InterruptedException {
    Contender contender = server.trial().contender();
    // Spring MVC has much more code to compile.
    int seconds = contender == Contender.SPRING ? 2 * warmUpSeconds : warmUpSeconds;
    System.err.printf("warming up %s, requests/s:", contender.title());
    for (int spent = 0; spent < seconds; spent += SECONDS_PER_WARM_UP_STEP) {
      System.err.printf(" %.0f", wrk.load(server.uri(), SECONDS_PER_WARM_UP_STEP).perSecond());
    }
    System.err.println();
  }
}
