package dev.tenure.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs one program, with no flags, on this JDK and on every later one installed beside it. */
class JavaRuntimesIT {
  private static final String OUTPUT = "tea in EUR\njam in EUR\nstopped\n";
  private static final Pattern RUN_TIME_JAR =
      Pattern.compile("(tenure|jetty|slf4j|snakeyaml|jakarta)[^/\\\\]*\\.jar$");

  private static final Pattern NOT_NEEDED =
      Pattern.compile(
          "project-tests|integrations|(websocket|jersey|guice|intercept|jetty-(ee10-)?(annotations|plus|jndi|client|webapp)|enterprise|transaction)[^/\\\\]*$");

  @TempDir static Path folder;
  static String path;

  @BeforeAll
  static void compile() throws IOException {
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry -> RUN_TIME_JAR.matcher(entry).find() && !NOT_NEEDED.matcher(entry).find())
            .collect(Collectors.joining(File.pathSeparator));
    Path classes = folder.resolve("classes");
    Javac.compile(
        List.of("-Werror", "-d", classes.toString(), "-p", libraries),
        Project.files(Path.of("src/test/resources/modular"), ".java"));
    path = classes + File.pathSeparator + libraries;
  }

  static Set<Path> runtimes() throws IOException {
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    Set<Path> found = new TreeSet<>(Set.of(own));
    try (Stream<Path> siblings = Files.list(own.getParent())) {
      for (Path home :
          siblings.filter(each -> Files.isRegularFile(each.resolve("release"))).toList()) {
        Matcher version =
            Pattern.compile("JAVA_VERSION=\"(\\d+)")
                .matcher(Files.readString(home.resolve("release")));
        if (version.find() && Integer.parseInt(version.group(1)) >= 17) {
          found.add(home.toRealPath());
        }
      }
    }
    return found;
  }

  @ParameterizedTest
  @MethodSource("runtimes")
  void onTheClassPath(Path home) throws Exception {
    assertThat(
            Command.run(
                folder, List.of(home.resolve("bin/java").toString(), "-cp", path, "shop.Main")))
        .isEqualToNormalizingNewlines(OUTPUT);
  }

  @ParameterizedTest
  @MethodSource("runtimes")
  void onTheModulePathWhereAClosedPackageIsAProblem(Path home) throws Exception {
    assertThat(
            Command.run(
                folder,
                List.of(home.resolve("bin/java").toString(), "-p", path, "-m", "shop/shop.Main")))
        .isEqualToNormalizingNewlines(
            OUTPUT
                + "Tenure cannot reach Vault(), because module shop does not open shop.closed. Add to its module-info.java: opens shop.closed to dev.tenure;\n");
  }
}
