package dev.tenure.benchmarks.http;

import static dev.tenure.benchmarks.graph.Contender.GUICE;
import static dev.tenure.benchmarks.graph.Contender.HAND;
import static dev.tenure.benchmarks.graph.Contender.SPRING;
import static dev.tenure.benchmarks.graph.Contender.TENURE;

import dev.tenure.benchmarks.generate.GraphJars;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.http.ServerProcess.Answer;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Warms up every server, then loads one at a time while the others stand idle. */
public record Throughput(GraphJars jars, int warmUpSeconds, int rounds) {
  private static final int SECONDS_PER_TURN = 1;
  private static final int SECONDS_PER_WARM_UP_STEP = 3;

  /** Returns those of the chosen contenders that have a web layer. */
  public static List<Contender> among(Set<Contender> chosen) {
    return Stream.of(HAND, TENURE, GUICE, SPRING).filter(chosen::contains).toList();
  }

  public void run(List<Contender> contenders, Results results)
      throws IOException, InterruptedException {
    List<ServerProcess> servers = new ArrayList<>();
    try {
      for (Contender contender : contenders) {
        servers.add(ServerProcess.start(jars, contender));
      }
      requireSameAnswers(servers);
      for (ServerProcess server : servers) {
        warmUp(server);
      }
      for (int round = 0; round < rounds; round++) {
        for (ServerProcess server : Results.inTurn(servers, round)) {
          results.add(Figure.HTTP, server.contender(), Wrk.measure(server.uri(), SECONDS_PER_TURN));
        }
      }
      requireSameAnswers(servers);
    } finally {
      for (ServerProcess server : servers) {
        server.stop();
      }
    }
  }

  /** In turns like the measured ones, so that the JIT compiler has seen connections come and go. */
  private void warmUp(ServerProcess server) throws IOException, InterruptedException {
    System.err.printf("warming up %s, requests/s:", server.contender().title());
    for (int spent = 0; spent < warmUpSeconds; spent += SECONDS_PER_WARM_UP_STEP) {
      System.err.printf(" %.0f", Wrk.measure(server.uri(), SECONDS_PER_WARM_UP_STEP));
    }
    System.err.println();
  }

  private static void requireSameAnswers(List<ServerProcess> servers)
      throws IOException, InterruptedException {
    Answer first = servers.get(0).ask();
    for (ServerProcess server : servers) {
      Answer answer = server.ask();
      if (answer.status() != 200 || !answer.equals(first)) {
        throw new IOException(
            "All servers must give the same 200, but %s gave %s and %s gave %s."
                .formatted(servers.get(0).contender(), first, server.contender(), answer));
      }
    }
  }
}
