package dev.tenure.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process whose output goes to a file. Closing it kills it and all that it started. */
final class Command implements AutoCloseable {
  private static final long MINUTES = 10;

  private final Process process;
  private final Path log;

  Command(Path folder, List<String> words) throws IOException {
    log = Files.createTempFile(folder, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(
            Set.of(
                "JAVA_TOOL_OPTIONS",
                "JDK_JAVA_OPTIONS",
                "MAVEN_PROJECTBASEDIR",
                "MAVEN_CMD_LINE_ARGS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process = builder.start();
  }

  /** Runs a command to its successful end, and returns its output. */
  static String run(Path folder, List<String> words) throws Exception {
    try (Command command = new Command(folder, words)) {
      assertThat(command.process.waitFor(MINUTES, TimeUnit.MINUTES)).as(command.output()).isTrue();
      assertThat(command.process.exitValue()).as(command.output()).isZero();
      return command.output();
    }
  }

  /** Waits for output that matches a pattern, and returns the match. */
  String await(String pattern) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(MINUTES);
    while (true) {
      boolean hopeful = process.isAlive() && System.nanoTime() - deadline < 0;
      Matcher found = Pattern.compile(pattern).matcher(output());
      if (found.find()) {
        return found.group();
      }
      assertThat(hopeful).as(output()).isTrue();
      Thread.sleep(50);
    }
  }

  private String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
