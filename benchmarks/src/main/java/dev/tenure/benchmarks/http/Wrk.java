package dev.tenure.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The load generator, found on the {@code PATH}. */
public final class Wrk {
  private static final Pattern RATE = Pattern.compile("Requests/sec:\\s*([\\d.]+)");

  private Wrk() {}

  /** Returns its name and version, or nothing if it is not installed. */
  public static Optional<String> version() throws InterruptedException {
    try {
      return run("wrk", "--version").lines().findFirst().map(line -> line.replaceAll(" \\[.*", ""));
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
  }

  /** Returns the requests per second, and fails if any request did. */
  static double measure(URI uri, int seconds) throws IOException, InterruptedException {
    String output = run("wrk", "-t1", "-c64", "-d" + seconds + "s", "--timeout", "30s", "" + uri);
    Matcher rate = RATE.matcher(output);
    if (!rate.find() || output.contains("Non-2xx") || output.contains("Socket errors")) {
      throw new IOException("Requests failed under wrk:\n" + output);
    }
    return Double.parseDouble(rate.group(1));
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process wrk = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    wrk.waitFor();
    return output;
  }
}
