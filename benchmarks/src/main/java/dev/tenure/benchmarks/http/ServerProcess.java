package dev.tenure.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.benchmarks.generate.GraphJars;
import dev.tenure.benchmarks.generate.Launcher;
import dev.tenure.benchmarks.graph.Contender;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One contender's server, running in a JVM of its own. */
record ServerProcess(Contender contender, Process jvm, URI uri) {
  /** A response without its {@code Date}. */
  record Answer(int status, Map<String, List<String>> headers, String body) {}

  static ServerProcess start(GraphJars jars, Contender contender) throws IOException {
    List<String> command = new ArrayList<>(Launcher.java(jars, Site.SHAPE, contender, true));
    command.addAll(List.of("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"));
    command.addAll(List.of(SiteServer.class.getName(), contender.name()));
    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String port = jvm.inputReader(UTF_8).readLine();
    if (port == null || !port.matches("\\d+")) {
      jvm.destroy();
      throw new IOException("The server of " + contender.title() + " did not start.");
    }
    return new ServerProcess(
        contender, jvm, URI.create("http://" + SiteServer.HOST + ":" + port + Site.PATH));
  }

  Answer ask() throws IOException, InterruptedException {
    HttpResponse<String> response =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .send(
                HttpRequest.newBuilder(uri).timeout(Duration.ofMinutes(1)).build(),
                HttpResponse.BodyHandlers.ofString());
    Map<String, List<String>> headers = new TreeMap<>(response.headers().map());
    headers.keySet().removeIf("date"::equalsIgnoreCase);
    return new Answer(response.statusCode(), headers, response.body());
  }

  void stop() throws InterruptedException {
    jvm.destroy();
    jvm.waitFor();
  }
}
