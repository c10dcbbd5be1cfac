package dev.tenure.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial in an empty folder. */
class TutorialIT {
  private static final String SOURCES = "src/main/java/pantry/";
  private static final Set<String> DOMAIN =
      Set.of("Shelf.java", "Jars.java", "Pantry.java", "PantryPage.java", "PantryApi.java");

  private final Map<String, String> files;

  TutorialIT() throws IOException {
    files = Page.at("docs/tutorial.md").files();
  }

  @Test
  void theApplicationPassesItsTestsAndRuns(@TempDir Path project) throws Exception {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Project.write(project.resolve(file.getKey()), file.getValue());
    }
    List<String> maven =
        Maven.command(
            project, "test", "exec:java", "-Dport=0", "-DargLine=-XX:TieredStopAtLevel=1");
    try (Command pantry = new Command(project, maven)) {
      URI home = URI.create(pantry.await("http://127\\.0\\.0\\.1:\\d+/"));
      assertThat(Files.readString(project.resolve("target/surefire-reports/pantry.PantryTest.txt")))
          .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0");
      HttpResponse<String> page =
          HttpClient.newHttpClient()
              .send(HttpRequest.newBuilder(home).build(), HttpResponse.BodyHandlers.ofString());
      assertThat(page.body()).contains("<h1>Pantry</h1>");
      assertThat(project.resolve("pantry.mv.db")).exists();
    }
  }

  /** Every source file counts whole, unless it is listed as one of the domain. */
  @Test
  void fewerThanFortyLinesAreNotAboutThePantry() {
    assertThat(
            files.keySet().stream()
                .filter(name -> name.startsWith("src/main/java/"))
                .filter(name -> !DOMAIN.contains(name.replace(SOURCES, "")))
                .flatMap(name -> code(files.get(name)).stream()))
        .hasSizeBetween(1, 39);
  }

  @Test
  void theRendererIsTheOneThatThePageOnViewsShows() throws IOException {
    assertThat(Page.at("docs/views.md").blocks("java"))
        .map(TutorialIT::code)
        .contains(code(files.get(SOURCES + "ThymeleafViews.java")));
  }

  private static List<String> code(String source) {
    return source.lines().filter(line -> !line.matches("\\s*|(package|import) .*")).toList();
  }
}
