package dev.tenure.config.internal.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Java file to write. */
record Output(Path file) {
  /** The folders of a package, after the last source root of Maven's or Gradle's. */
  private static final Pattern FOLDERS =
      Pattern.compile(".*/(?:src/[^/]+/java|generated(?:-test)?-sources/[^/]+)((?:/[^/]+)*)");

  private static final Pattern PACKAGE = Pattern.compile("(?m)^package\\s+([\\w.]+)\\s*;");

  /** Returns the package that the path or a neighbouring file implies, or else the unnamed one. */
  String impliedPackage() throws IOException {
    String folder = folder().toString().replace('\\', '/');
    Matcher folders = FOLDERS.matcher(folder);
    if (folders.matches()) {
      return folders.group(1).replaceFirst("/", "").replace('/', '.');
    } else if (Files.isDirectory(folder())) {
      try (Stream<Path> files = Files.list(folder())) {
        for (Path other :
            files
                .filter(f -> f.toString().endsWith(".java") && Files.isRegularFile(f))
                .sorted()
                .toList()) {
          Matcher declared = PACKAGE.matcher(Files.readString(other, ISO_8859_1));
          if (declared.find() && folder.endsWith("/" + declared.group(1).replace('.', '/'))) {
            return declared.group(1);
          }
        }
      }
    }
    return "";
  }

  /** Writes all of the source or nothing. A file that has it already keeps its time stamp. */
  void write(String source, boolean overwrite) throws IOException {
    boolean replaces = overwrite && Files.isRegularFile(file);
    if (replaces && Files.readString(file, ISO_8859_1).equals(source)) {
      return;
    }
    Path target = replaces ? file.toRealPath() : file;
    Files.createDirectories(folder());
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.writeString(draft, source, US_ASCII, CREATE_NEW, SYNC);
      if (replaces) {
        Files.move(draft, target, ATOMIC_MOVE);
      } else {
        Files.move(draft, target);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path folder() {
    return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
  }
}
