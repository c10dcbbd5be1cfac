package dev.tenure.benchmarks.generate;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Commands for JVMs whose class path holds one graph and only the libraries that it needs. */
public final class Launcher {
  /** Every server reads a {@link Shape}, which names core's lifetimes. */
  private static final String SERVER = "|jetty-|slf4j-|jakarta\\.servlet|tenure-core";

  private Launcher() {}

  /**
   * Returns a command to which the caller adds JVM options, a main class and its arguments.
   *
   * @param web whether Jetty and the contender's web layer are needed
   */
  public static List<String> java(GraphJars jars, Shape shape, Contender contender, boolean web)
      throws IOException {
    String own =
        switch (contender) {
          case HAND -> "";
          case TENURE ->
              "|tenure-core|jakarta\\.(inject|annotation)" + (web ? "|tenure-servlet" : "");
          case DAGGER -> "|dagger-\\d|(jakarta|javax)\\.inject";
          case GUICE -> "|guice|guava|failureaccess|aopalliance|jakarta\\.(inject|servlet)";
          case SPRING -> "|spring-|micrometer-|jakarta\\.";
        };
    Pattern needed = Pattern.compile("benchmarks" + own + (web ? SERVER : ""));
    List<String> classPath = new ArrayList<>(List.of(jars.jar(shape, contender).toString()));
    for (String entry : jars.classPath().split(File.pathSeparator, -1)) {
      if (needed.matcher(new File(entry).getName()).lookingAt()) {
        classPath.add(entry);
      }
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-cp", String.join(File.pathSeparator, classPath));
  }
}
