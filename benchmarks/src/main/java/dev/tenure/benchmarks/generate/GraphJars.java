package dev.tenure.benchmarks.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.common.hash.Hashing;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Part;
import dev.tenure.benchmarks.graph.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;

/** One jar for each graph and contender, compiled when first asked for and kept with its source. */
public final class GraphJars {
  private static final String HEADER =
      """
      package %s;
      import dev.tenure.benchmarks.graph.*;
      import dev.tenure.benchmarks.peers.*;
      import dev.tenure.benchmarks.tenure.*;
      """;

  private final Path directory;
  private final String classPath = System.getProperty("java.class.path");

  public GraphJars(Path directory) {
    this.directory = directory.toAbsolutePath();
  }

  /** Returns the class path that the jars are compiled against. */
  public String classPath() {
    return classPath;
  }

  public Path jar(Shape shape, Contender contender) throws IOException {
    Map<String, String> sources = sources(shape, contender);
    String inputs = Hashing.sha256().hashString(classPath + sources, UTF_8).toString();
    Path home = directory.resolve(shape.packageName(contender) + "-" + inputs.substring(0, 8));
    Path jar = home.resolve("graph.jar");
    if (!Files.exists(jar)) {
      compile(sources, contender, home);
      Path unfinished = home.resolve("unfinished.jar");
      run("jar", List.of("cf", unfinished.toString(), "-C", home + "/classes", "."));
      Files.move(unfinished, jar, ATOMIC_MOVE);
    }
    return jar;
  }

  private static Map<String, String> sources(Shape shape, Contender contender) {
    Source source =
        switch (contender) {
          case HAND, JAVALIN -> new HandSource();
          case TENURE, BASELINE -> new TenureSource();
          case DAGGER -> new DaggerSource();
          case ACTIVEJ -> new ActiveJSource();
          case GUICE, TENURE_GUICE -> new GuiceSource();
          case SPRING -> new SpringSource();
        };
    Map<String, String> sources = new TreeMap<>(source.wiring(shape));
    PartSource parts = new PartSource(shape);
    for (Part part : shape.parts()) {
      sources.put(part.name(), parts.write(part, source.annotation(part)));
    }
    String header = HEADER.formatted(shape.packageName(contender));
    sources.replaceAll((name, text) -> header + text);
    return sources;
  }

  private void compile(Map<String, String> sources, Contender contender, Path home)
      throws IOException {
    Path src = Files.createDirectories(home.resolve("src"));
    List<String> arguments = new ArrayList<>(List.of("--release", "17", "-cp", classPath));
    arguments.addAll(List.of("-d", home + "/classes", "-s", home + "/generated"));
    arguments.addAll(
        contender == Contender.DAGGER
            ? List.of("-processor", "dagger.internal.codegen.ComponentProcessor")
            : List.of("-proc:none"));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = src.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    run("javac", arguments);
  }

  private static void run(String tool, List<String> arguments) throws IOException {
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output);
    int status =
        ToolProvider.findFirst(tool)
            .orElseThrow(
                () -> new IOException("The benchmarks need a JDK: " + tool + " is missing."))
            .run(out, out, arguments.toArray(String[]::new));
    if (status != 0) {
      throw new IOException(tool + " failed on a generated graph:\n" + output);
    }
  }
}
