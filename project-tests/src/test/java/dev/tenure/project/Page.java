package dev.tenure.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A Markdown page of the manual. */
record Page(Path file, String text) {
  private static final Pattern JAVA =
      Pattern.compile(
          "(?ms)^(?:<!-- given: ([^\\n]*) -->\\n)?(?:```java\\n(.*?)^```|<!-- java\\n(.*?)^-->)");

  /** Java code, with the variables that it takes for granted. */
  record Example(int line, String given, String code) {}

  static Page at(String path) throws IOException {
    Path file = Project.ROOT.resolve(path);
    return new Page(file, Files.readString(file).replace("\r\n", "\n"));
  }

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>(List.of(at("README.md")));
    for (Path file : Project.files(Project.ROOT.resolve("docs"), ".md")) {
      pages.add(at(file.toString()));
    }
    return pages;
  }

  List<Example> examples() {
    return JAVA.matcher(text)
        .results()
        .map(
            found ->
                new Example(
                    (int) text.substring(0, found.start()).lines().count() + 1,
                    Optional.ofNullable(found.group(1)).orElse(""),
                    found.group(found.group(2) == null ? 3 : 2)))
        .toList();
  }

  List<String> blocks(String language) {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  /** The blocks that stand under a file's name, by that name. */
  Map<String, String> files() {
    return Pattern.compile("(?ms)^`([^`\\s]+)`\\n\\n```\\w+\\n(.*?)^```")
        .matcher(text)
        .results()
        .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
  }

  String prose() {
    return text.replaceAll("(?ms)^```.*?^```", "");
  }

  @Override
  public String toString() {
    return Project.ROOT.relativize(file).toString();
  }
}
