package dev.tenure.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The load generator, found on the {@code PATH}. */
public final class Wrk implements AutoCloseable {
  /** The requests that were answered in one run. */
  record Load(long requests, double perSecond) {}

  private static final Pattern TOTALS =
      Pattern.compile("(\\d+) requests in .*Requests/sec:\\s*([\\d.]+)", Pattern.DOTALL);

  private final Path script;

  /** Writes the script without which wrk sends no body. */
  Wrk() throws IOException {
    script =
        Files.writeString(
            Files.createTempFile("post", ".lua"),
            """
            wrk.method = "POST"
            wrk.headers["Content-Type"] = "%s"
            wrk.body = '%s'
            """
                .formatted(Site.JSON, Site.BODY));
  }

  /** Returns its name and version, or nothing if it is not installed. */
  public static Optional<String> version() throws InterruptedException {
    try {
      return run("wrk", "--version").lines().findFirst().map(line -> line.replaceAll(" \\[.*", ""));
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
  }

  /** Sends the measured request for a while, and fails if any did. */
  Load load(URI uri, int seconds) throws IOException, InterruptedException {
    String output =
        run("wrk", "-t1", "-c64", "-d" + seconds + "s", "-T30s", "-s", "" + script, "" + uri);
    Matcher totals = TOTALS.matcher(output);
    if (!totals.find() || output.contains("Non-2xx") || output.contains("Socket errors")) {
      throw new IOException("Requests failed under wrk:\n" + output);
    }
    return new Load(Long.parseLong(totals.group(1)), Double.parseDouble(totals.group(2)));
  }

  @Override
  public void close() throws IOException {
    Files.delete(script);
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process wrk = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    wrk.waitFor();
    return output;
  }
}
