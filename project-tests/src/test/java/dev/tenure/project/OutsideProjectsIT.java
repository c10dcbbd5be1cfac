package dev.tenure.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Follows the manual's steps outside the checkout, against the installed artifacts. */
class OutsideProjectsIT {
  @TempDir Path project;

  @Test
  void theReadmesApplicationRunsOnTenureJettyAlone() throws Exception {
    Project.write(project.resolve("pom.xml"), Page.at("docs/install.md").blocks("xml").get(0));
    Project.write(
        project.resolve("src/main/java/Hello.java"), Page.at("README.md").blocks("java").get(0));
    try (Command hello =
        new Command(project, Maven.command(project, "compile", "exec:java", "-Dport=0"))) {
      assertThat(get(hello.await("http://127\\.0\\.0\\.1:\\d+/hello/you")))
          .startsWith("Hello you from 127.0.0.1 at ");
      hello.await("Done with /hello/you");
    }
  }

  @Test
  void aWarOnTenureServletAloneWorksAndHoldsNothingElse(@TempDir Path base) throws Exception {
    Page install = Page.at("docs/install.md");
    Project.write(project.resolve("pom.xml"), install.blocks("xml").get(1));
    Project.write(project.resolve("src/main/java/Site.java"), install.blocks("java").get(0));
    Command.run(project, Maven.command(project, "package"));
    Path war = project.resolve("target/site-1.war");
    try (ZipFile zip = new ZipFile(war.toFile())) {
      assertThat(
              zip.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.endsWith(".jar"))
                  .map(name -> name.replaceAll("WEB-INF/lib/|-\\d.*", "")))
          .containsExactlyInAnyOrder(
              "tenure-servlet", "tenure-core", "jakarta.inject-api", "jakarta.annotation-api");
    }
    // In a JVM of its own, so that the WAR can borrow nothing from this test's class path.
    String classPath =
        Project.locationOf(Tomcat.class)
            + File.pathSeparator
            + Project.locationOf(jakarta.annotation.PreDestroy.class);
    String launcher =
        Project.ROOT.resolve("project-tests/src/test/resources/Deploy.java").toString();
    try (Command tomcat =
        new Command(
            base,
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                classPath,
                launcher,
                war.toString()))) {
      assertThat(get(tomcat.await("http://127\\.0\\.0\\.1:\\d+/site/") + "ping")).isEqualTo("pong");
    }
  }

  @Test
  void oneApplicationUsesInterceptorsJerseyAndWebSocketThroughTheBom() throws Exception {
    Path source = Path.of("src/test/resources/stack");
    Project.write(project.resolve("pom.xml"), Files.readString(source.resolve("pom.xml")));
    Project.write(
        project.resolve("src/main/java/Stack.java"),
        Files.readString(source.resolve("Stack.java")));
    try (Command stack = new Command(project, Maven.command(project, "compile", "exec:java"))) {
      assertThat(
              stack
                  .await("(?s)Jersey said.*stopped")
                  .lines()
                  .filter(line -> !line.startsWith("SLF4J")))
          .containsSubsequence(
              "Jersey said: TEA ORDERED",
              "The socket said: JAM ORDERED",
              "2 built, 2 committed, 2 closed",
              "stopped");
    }
  }

  @Test
  void theBomNamesEveryLibrary() throws IOException {
    assertThat(Files.readString(Project.ROOT.resolve("bom/pom.xml")))
        .contains(Project.LIBRARIES.stream().map(name -> ">tenure-" + name + "<").toList());
  }

  @ParameterizedTest
  @FieldSource("dev.tenure.project.Project#LIBRARIES")
  void aLibraryComesWithItsSourcesAndJavadoc(String library) throws IOException {
    assertThat(Project.files(Project.folderOf(library).resolve("target"), ".jar"))
        .map(Path::toString)
        .anyMatch(name -> name.endsWith("-sources.jar"))
        .anyMatch(name -> name.endsWith("-javadoc.jar"));
  }

  private static String get(String address) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(address)).build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }
}
