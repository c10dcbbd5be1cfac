package dev.tenure.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
  private static final String IMPORTS =
      Stream.of(
              "dev.tenure.*",
              "dev.tenure.servlet.*",
              "dev.tenure.jetty.*",
              "dev.tenure.config.*",
              "static dev.tenure.Lifetime.*",
              "dev.tenure.Scope",
              "jakarta.inject.*",
              "jakarta.annotation.*",
              "jakarta.servlet.*",
              "jakarta.servlet.http.*",
              "jakarta.servlet.annotation.*",
              "java.io.*",
              "java.math.*",
              "java.net.*",
              "java.nio.file.*",
              "java.sql.Connection",
              "java.time.*",
              "java.util.*",
              "java.util.concurrent.*",
              "java.util.function.*",
              "javax.sql.DataSource")
          .map(name -> "import " + name + "; ")
          .collect(Collectors.joining());
  private static final Pattern IMPORT = Pattern.compile("(?m)^(import|package) .*;$");
  private static final Pattern STARTS_WITH_TYPE =
      Pattern.compile(
          "\\A(?:\\s|//.*|/\\*(?s:.*?)\\*/|@(?!interface)\\w+(?:\\(.*\\))?|public|final|abstract|sealed)*+(?:class|record|@?interface|enum) (\\w+)");
  private static final Pattern PUBLIC_TYPE =
      Pattern.compile("(?m)^public (?=(?:final |abstract )?(?:class|record|@?interface|enum) )");

  static List<Page> pages() throws IOException {
    return Page.all();
  }

  static Stream<Page> pagesWithExamples() throws IOException {
    return pages().stream().filter(page -> !page.examples().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void theExamplesCompile(Page page, @TempDir Path folder) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Page.Example example : page.examples()) {
      String name = "Line" + example.line();
      String imports =
          IMPORT
              .matcher(example.code())
              .results()
              .filter(found -> found.group(1).equals("import"))
              .map(found -> found.group())
              .collect(Collectors.joining());
      String code = IMPORT.matcher(example.code()).replaceAll("");
      // A block may show several public types, and a file can hold only one.
      String body =
          STARTS_WITH_TYPE.matcher(code).find()
              ? PUBLIC_TYPE.matcher(code).replaceAll("")
              : "class "
                  + name
                  + " { void run("
                  + example.given()
                  + ") throws Exception {"
                  + code
                  + "} }";
      sources.add(
          Project.write(
              folder.resolve(name + ".java"), "package example; " + IMPORTS + imports + body));
    }
    Javac.compile(
        List.of("-d", folder.toString(), "-cp", System.getProperty("java.class.path")), sources);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksLeadSomewhere(Page page) throws IOException {
    Matcher link = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)").matcher(page.prose());
    while (link.find()) {
      Path target =
          link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Page.at(target.toString())
                    .prose()
                    .lines()
                    .filter(line -> line.startsWith("#"))
                    .map(DocsTest::anchor))
            .as(link.group())
            .contains(link.group(2));
      }
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(Page.at("README.md").text())
        .contains(
            pages().stream()
                .skip(1)
                .map(page -> "(docs/" + page.file().getFileName() + ")")
                .toList());
  }

  @Test
  void everyErrorCodeOfCoreIsExplained() throws IOException {
    Pattern code =
        Pattern.compile("(?:new Problem|problem|return of|[?:] of)\\(\\s*\"([a-z-]+)\",");
    Set<String> used = new TreeSet<>();
    for (Path source : Project.files(Project.ROOT.resolve("core/src/main/java"), ".java")) {
      code.matcher(Files.readString(source)).results().forEach(found -> used.add(found.group(1)));
    }
    assertThat(
            Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
                .matcher(Page.at("docs/errors.md").text())
                .results()
                .map(found -> found.group(1)))
        .containsExactlyInAnyOrderElementsOf(used);
  }

  private static String anchor(String heading) {
    return heading.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT);
  }
}
