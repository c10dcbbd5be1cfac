package dev.tenure.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The running build's Maven, for a project outside the checkout. */
final class Maven {
  private static final Path REPOSITORY = Path.of("target/repository").toAbsolutePath();

  private Maven() {}

  /** Tenure comes from this build's repository, and all else first from the user's. */
  static List<String> command(Path project, String... goals) throws IOException {
    String cache =
        "<id>cache</id><url>"
            + Path.of(System.getProperty("user.repository")).toUri()
            + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases><snapshots><enabled>false</enabled></snapshots>";
    Path settings =
        Project.write(
            project.resolve("settings.xml"),
            """
        <settings><profiles><profile><id>cache</id>
          <repositories><repository>%s</repository></repositories>
          <pluginRepositories><pluginRepository>%s</pluginRepository></pluginRepositories>
        </profile></profiles><activeProfiles><activeProfile>cache</activeProfile></activeProfiles></settings>
        """
                .formatted(cache, cache));
    Path mvn =
        Path.of(
            System.getProperty("maven.home"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd");
    return Stream.concat(
            Stream.of(
                mvn.toString(),
                "-B",
                "-q",
                "-gs",
                settings.toString(),
                "-Dmaven.repo.local=" + REPOSITORY),
            Stream.of(goals))
        .toList();
  }
}
