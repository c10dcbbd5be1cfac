package dev.tenure.postbox.support;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test starts in a folder of its own, and that never outlives the test. */
public final class Program implements AutoCloseable {
  private final Process process;
  private final Path output;

  public Program(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("HOST|PORT|POSTBOX_.*|.*JAVA.*_OPTIONS"));
    builder.environment().put("PORT", "0");
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  /** Starts a main class on the JDK of the tests. */
  public static Program java(
      Path folder, Map<String, String> environment, String classPath, Class<?> main)
      throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new Program(
        folder,
        environment,
        List.of(
            java,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dfile.encoding=UTF-8",
            "-cp",
            classPath,
            main.getName()));
  }

  /** Waits for the program to say where it is running. */
  public URI uri() throws IOException {
    return URI.create(awaitOutput("running at (\\S+)\\R"));
  }

  /** Waits for output that matches a pattern, and returns its first group. */
  public String awaitOutput(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    await().atMost(2, MINUTES).until(() -> !process.isAlive() || pattern.matcher(output()).find());
    Matcher found = pattern.matcher(output());
    assertThat(found.find()).as(output()).isTrue();
    return found.group(1);
  }

  public String output() throws IOException {
    return Files.readString(output);
  }

  /** Sends SIGTERM, and waits for the end. */
  public void terminate() throws InterruptedException {
    process.destroy();
    exitCode();
  }

  /** Sends SIGKILL, and waits for the end. */
  public void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  public int exitCode() throws InterruptedException {
    assertThat(process.waitFor(2, MINUTES)).as("the program has ended").isTrue();
    return process.exitValue();
  }

  @Override
  public void close() {
    kill();
  }
}
