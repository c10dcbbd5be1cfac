package dev.tenure.project;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where things are in the checkout. */
final class Project {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final List<String> LIBRARIES =
      List.of("core", "servlet", "jetty", "config", "intercept", "jersey", "websocket", "guice");

  private Project() {}

  static String packageOf(String library) {
    return library.equals("core") ? "dev.tenure" : "dev.tenure." + library;
  }

  static Path folderOf(String library) {
    Path integration = ROOT.resolve("integrations").resolve(library);
    return Files.isDirectory(integration) ? integration : ROOT.resolve(library);
  }

  static Path classesOf(String library) {
    return folderOf(library).resolve("target/classes");
  }

  static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  static List<Path> files(Path folder, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
