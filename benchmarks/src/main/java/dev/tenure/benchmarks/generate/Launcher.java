package dev.tenure.benchmarks.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Class paths and commands for JVMs that hold one graph and one contender.
 *
 * @param first what comes before this build of Tenure
 * @param baseline the folder with another build's jars
 */
public record Launcher(GraphJars jars, List<Path> first, @Nullable Path baseline) {
  private static final String CORE = "tenure-core|jakarta\\.(inject|annotation)";
  private static final String GUICE =
      "guice|guava|failureaccess|aopalliance|jakarta\\.(inject|servlet)";
  private static final String INTERCEPT = "tenure-intercept|byte-buddy|jakarta\\.interceptor";

  /** Whatever reads a {@link Shape} needs core's lifetimes. */
  private static final String HARNESS = "tenure-core|jakarta\\.servlet";

  private static final String SERVER =
      HARNESS + "|jetty-(ee10-servlet|security|session|server|http|io|util)-|slf4j-|jackson-";
  private static final String VALIDATION =
      "hibernate-|jakarta\\.(validation|el)|jboss-logging|classmate|expressly";

  /** What a JVM does, which decides the libraries that it gets. */
  public enum Use {
    CONTAINER,
    REQUESTS,
    SERVER,
    SERVER_WITH_FEATURES
  }

  /** Returns a command to which the caller adds JVM options, a main class and its arguments. */
  public List<String> java(Shape shape, Contender contender, Use use) throws IOException {
    Pattern needed = Pattern.compile("benchmarks|" + libraries(contender, use));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ArrayList<>(List.of(java, "-cp", classPath(shape, contender, needed)));
  }

  /** Returns a class path with every library. */
  public String classPath(Shape shape, Contender contender) throws IOException {
    return classPath(shape, contender, Pattern.compile(""));
  }

  /** Runs a JVM to its end, and returns the numbers that it printed. */
  public static long[] numbersFrom(List<String> command) throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    if (jvm.waitFor() != 0) {
      throw new IOException("A fresh JVM failed: " + String.join(" ", command));
    }
    return Stream.of(output.strip().split(" ", -1)).mapToLong(Long::parseLong).toArray();
  }

  private String classPath(Shape shape, Contender contender, Pattern needed) throws IOException {
    List<String> entries = new ArrayList<>();
    if (contender == Contender.TENURE || contender == Contender.TENURE_GUICE) {
      first.forEach(entry -> entries.add(entry.toAbsolutePath().toString()));
    }
    entries.add(jars.jar(shape, contender).toString());
    for (String entry : jars.classPath().split(File.pathSeparator, -1)) {
      File file = new File(entry);
      if (file.isDirectory() || needed.matcher(file.getName()).lookingAt()) {
        entries.add(contender == Contender.BASELINE ? inBaseline(file) : entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  private String inBaseline(File entry) throws IOException {
    for (String artifact : List.of("tenure-core", "tenure-servlet")) {
      if (baseline != null && entry.getName().startsWith(artifact)) {
        try (Stream<Path> files = Files.list(baseline.toAbsolutePath())) {
          List<String> found =
              files
                  .filter(file -> file.getFileName().toString().startsWith(artifact))
                  .map(Path::toString)
                  .filter(name -> name.matches(".*(?<!-sources|-javadoc)\\.jar"))
                  .toList();
          if (found.size() != 1) {
            throw new IOException(baseline + " must hold one jar of " + artifact + ": " + found);
          }
          return found.get(0);
        }
      }
    }
    return entry.getPath();
  }

  private static String libraries(Contender contender, Use use) {
    boolean serves = use == Use.SERVER || use == Use.SERVER_WITH_FEATURES;
    String own =
        switch (contender) {
          case HAND -> "benchmarks";
          case TENURE, BASELINE -> CORE + (serves ? "|tenure-servlet" : "");
          case DAGGER -> "dagger-\\d|(jakarta|javax)\\.inject";
          case ACTIVEJ -> "activej-|asm-";
          case GUICE -> GUICE;
          case TENURE_GUICE -> String.join("|", "tenure-guice", GUICE, CORE, INTERCEPT);
          case SPRING -> "spring-|micrometer-|jakarta\\.(inject|annotation)";
          case JAVALIN -> "javalin|kotlin-stdlib-\\d|jetty-";
        };
    return switch (use) {
      case CONTAINER -> own;
      case REQUESTS -> String.join("|", own, HARNESS);
      case SERVER -> String.join("|", own, SERVER);
      case SERVER_WITH_FEATURES -> String.join("|", own, SERVER, INTERCEPT, VALIDATION);
    };
  }
}
