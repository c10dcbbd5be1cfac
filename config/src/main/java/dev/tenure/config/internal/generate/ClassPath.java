package dev.tenure.config.internal.generate;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A class path as {@code java} takes it: folders, jars, and {@code folder/*} for its jars. */
record ClassPath(String written) {
  List<String> entries() {
    return List.of(written.split(Pattern.quote(File.pathSeparator), -1));
  }

  URLClassLoader open() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : entries()) {
      for (Path path : expand(entry)) {
        urls.add(path.toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassPath.class.getClassLoader());
  }

  private static List<Path> expand(String entry) throws IOException {
    if (!entry.endsWith("*")) {
      return List.of(Path.of(entry).toAbsolutePath());
    }
    Path folder = Path.of(entry.substring(0, entry.length() - 1)).toAbsolutePath();
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }
}
