package dev.tenure.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.generate.Launcher.Use;
import dev.tenure.benchmarks.report.Figure;
import dev.tenure.benchmarks.report.Trial;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;

/** One trial's server, running in a JVM of its own. */
record ServerProcess(Trial trial, Process jvm, URI uri) {
  /** What a server has used since it was last asked. */
  record Usage(long cpuNanos, long bytes) {}

  static ServerProcess start(Launcher launcher, Trial trial) throws IOException {
    boolean features = trial.figure() == Figure.HTTP_BESIDE_FEATURES;
    List<String> command =
        launcher.java(
            Site.SHAPE, trial.contender(), features ? Use.SERVER_WITH_FEATURES : Use.SERVER);
    command.addAll(List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"));
    command.add(SiteServer.class.getName());
    command.add(features ? SiteServer.WITH_FEATURES : trial.contender().name());
    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String port = jvm.inputReader(UTF_8).readLine();
    if (port == null || !port.matches("\\d+")) {
      jvm.destroy();
      throw new IOException("The server of " + trial + " did not start.");
    }
    return new ServerProcess(
        trial, jvm, URI.create("http://" + Site.HOST + ":" + port + Site.TARGET));
  }

  /** Throws unless the measured route, and any others, answer as they should. */
  void check() throws IOException, InterruptedException {
    HttpResponse<String> answer = post(Site.TARGET, Site.BODY);
    require(
        answer.statusCode() == 200
            && answer.body().equals(Site.ANSWER)
            && answer.headers().allValues("Content-Type").equals(List.of(Site.JSON))
            && answer.headers().firstValue("Content-Length").isPresent(),
        answer);
    if (trial.figure() == Figure.HTTP_BESIDE_FEATURES) {
      for (FeaturesSite.Probe probe : FeaturesSite.PROBES) {
        HttpResponse<String> other = post(probe.path(), probe.body());
        require(
            other.statusCode() == probe.status() && other.body().contains(probe.answerPart()),
            other);
      }
    }
  }

  Usage usage() throws IOException {
    jvm.getOutputStream().write('\n');
    jvm.getOutputStream().flush();
    String line = jvm.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("The server of " + trial + " has ended.");
    }
    String[] numbers = line.split(" ", -1);
    return new Usage(Long.parseLong(numbers[0]), Long.parseLong(numbers[1]));
  }

  void stop() throws InterruptedException {
    jvm.destroy();
    jvm.waitFor();
  }

  private HttpResponse<String> post(String target, String body)
      throws IOException, InterruptedException {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .proxy(HttpClient.Builder.NO_PROXY)
        .build()
        .send(
            HttpRequest.newBuilder(uri.resolve(target))
                .header("Content-Type", Site.JSON)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .timeout(Duration.ofMinutes(1))
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  private void require(boolean right, HttpResponse<String> answer) throws IOException {
    if (!right) {
      throw new IOException(
          "%s gave a wrong answer: %s %s %s"
              .formatted(trial, answer, answer.headers().map(), answer.body()));
    }
  }
}
