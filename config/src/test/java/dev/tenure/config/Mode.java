package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;

import acme.Geo;
import dev.tenure.Wiring;
import dev.tenure.config.internal.generate.Generator;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/** The two ways from a file to a wiring. */
enum Mode {
  LOADED {
    @Override
    Wiring wiring(Path file, Map<String, ?> parameters) {
      return YamlWiring.load(file, parameters);
    }
  },

  GENERATED {
    @Override
    Wiring wiring(Path file, Map<String, ?> parameters) throws Exception {
      return generate(file, "generated", parameters);
    }
  };

  /** The generator's report. */
  static final class Refusal extends RuntimeException {
    Refusal(String message) {
      super(message);
    }
  }

  abstract Wiring wiring(Path file, Map<String, ?> parameters) throws Exception;

  static Wiring generate(Path file, String packageName, Map<String, ?> parameters)
      throws Exception {
    Path source = file.resolveSibling("AppWiring.java");
    StringWriter err = new StringWriter();
    String[] options = {
      "--in",
      file.toString(),
      "--out",
      source.toString(),
      "--package",
      packageName,
      "--classpath",
      location(Geo.class).toString(),
      "--overwrite"
    };
    if (Generator.run(new PrintWriter(new StringWriter()), new PrintWriter(err), options) != 0) {
      throw new Refusal(err.toString().stripTrailing());
    }
    URL[] classes = {compile(source).toUri().toURL()};
    Class<?> type =
        new URLClassLoader(classes, Mode.class.getClassLoader())
            .loadClass(packageName + ".AppWiring");
    return (Wiring)
        (parameters.isEmpty()
            ? type.getConstructor().newInstance()
            : type.getConstructor(Map.class).newInstance(parameters));
  }

  /** Compiles against core and the application alone, with every warning an error. */
  static Path compile(Path source) throws Exception {
    Path classes = source.resolveSibling("classes");
    var javac = ToolProvider.getSystemJavaCompiler();
    List<String> options =
        List.of(
            "-Xlint:all",
            "-Werror",
            "-proc:none",
            "-encoding",
            "US-ASCII",
            "-cp",
            runTimeClassPath(),
            "-d",
            classes.toString());
    StringWriter messages = new StringWriter();
    try (var files = javac.getStandardFileManager(null, null, null)) {
      boolean compiled =
          javac
              .getTask(messages, files, null, options, null, files.getJavaFileObjects(source))
              .call();
      assertThat(messages.toString()).isEmpty();
      assertThat(compiled).isTrue();
    }
    return classes;
  }

  static String runTimeClassPath() throws Exception {
    List<String> entries = new ArrayList<>();
    for (Class<?> type : List.of(Wiring.class, Inject.class, PostConstruct.class, Geo.class)) {
      entries.add(location(type).toString());
    }
    return String.join(File.pathSeparator, entries);
  }

  static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
