package dev.tenure.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import acme.Geo;
import acme.Odd;
import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading, which the loader and the generator share. */
class FilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingAndLineEndReadsTheSame(String charset) throws Exception {
    for (String mark : List.of("", "\uFEFF", "\uFEFF\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String yaml = mark + "parameters:\n  salut: |\n    Zoë\n    😀 中\n".replace("\n", end);
        try (Container container = Container.of(load(yaml.getBytes(Charset.forName(charset))))) {
          assertThat(container.resolve("salut", String.class)).isEqualTo("Zoë\n😀 中\n");
        }
      }
    }
  }

  @Test
  void aLegacyCodePageIsRefusedWithItsLine() {
    byte[] bytes =
        "parameters:\r\n  a: b\r\n  city: Zürich\r\n".getBytes(Charset.forName("windows-1252"));
    assertThatThrownBy(() -> load(bytes))
        .hasMessage(
            """
            1 problem in the wiring

            1) [encoding] This line is not valid UTF-8.
                 at types.yml:3
               Save the file as UTF-8. A legacy code page, such as Windows-1252, is not guessed.""");
  }

  static Stream<Arguments> forbidden() {
    return Stream.of(
        arguments("\ta: b", "This line is indented with a tab.", "Indent with spaces."),
        arguments(
            "\u00a0\u00a0a: b",
            "This line has a no-break space where YAML needs a space.",
            "Replace it with a plain one."),
        arguments(
            "  a:\u00a0b\n  c: d",
            "This line has a no-break space where YAML needs a space.",
            "Replace it with a plain one."),
        arguments(
            "  a: {b:\u00a0c}",
            "This line has a no-break space where YAML needs a space.",
            "Replace it with a plain one."),
        arguments("```", "This line is a Markdown fence.", "Remove it, and the closing one."),
        arguments(
            "  a: [@logger]",
            "A value that starts with @ needs quotes.",
            "Write it as in \"@logger\"."),
        arguments(
            "  a: %b%",
            "A value that starts with % needs quotes.", "Write it as in \"%timeout%\"."),
        arguments(
            "  a: “%b%”",
            "This value is in typographic quotes, which YAML takes for text.",
            "Use straight quotes, as in \"@logger\"."),
        arguments("  a: \"b\n  c: d", "This quote is never closed.", "Add the closing quote."),
        arguments(
            "  a: \"C:\\dir\"",
            "A backslash inside double quotes starts an escape, and this one is not valid.",
            "Double the backslash, or use single quotes."),
        arguments(
            "  a: \"C:\\Users\"",
            "A backslash inside double quotes starts an escape, and this one is not valid.",
            "Double the backslash, or use single quotes."),
        arguments(
            "  a: !!java.io.File [x]",
            "The tag !!java.io.File is not supported.",
            "Remove it, or put quotes around a text that starts with !. Tags never build objects."),
        arguments(
            "  a: &a [*a]",
            "No value with the anchor &a ends before this alias.",
            "Define the anchor above, or put quotes around a text that starts with *."),
        arguments(
            "--- a",
            "A second document starts here.",
            "Remove the --- line, or move the document to a file of its own."));
  }

  @ParameterizedTest
  @MethodSource("forbidden")
  void whatYamlForbidsGetsTheLineAndTheFix(String line, String claim, String fix) {
    assertThat(problems("parameters:\n" + line + "\n"))
        .containsExactly(new Problem("syntax", claim, List.of("at types.yml:2"), fix));
  }

  static Stream<Arguments> pastALimit() {
    return Stream.of(
        arguments("#".repeat(3 << 20), "types.yml is larger than 2 MiB."),
        arguments("[".repeat(1 << 20), "Values are nested more than 50 deep."),
        arguments(
            "x-0: &a0 []\n" + lines(60, i -> "x-" + i + ": &a" + i + " [*a" + (i - 1) + "]"),
            "Values are nested more than 50 deep."),
        arguments(
            "x-0: &a0 [a]\n"
                + lines(40, i -> "x-%1$d: &a%1$d [*a%2$d, *a%2$d]".formatted(i, i - 1)),
            "Aliases expand the file to more than 4000000 characters."),
        arguments(
            "parameters:\n  a0: ''\n"
                + lines(40, i -> "  a%1$d: '%%a%2$d%%%%a%2$d%%'".formatted(i, i - 1)),
            "Parameters expand to more than 4000000 characters."),
        arguments(
            "parameters: {a: "
                + "x".repeat(100_000)
                + "}\ntypes: {a: {type: acme.Odd.Texts, args: [["
                + "'%a%', ".repeat(100)
                + "]]}}",
            "Parameters expand to more than 4000000 characters."),
        arguments(
            "parameters:\n"
                + lines(20_000, i -> "  a" + i + ": '%a" + (i + 1) + "%'")
                + "  a20001: x",
            "Parameters refer to each other more than 50 deep."));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("pastALimit")
  void aFilePastALimitIsRefused(String yaml, String claim) {
    assertThat(problems(yaml))
        .map(p -> p.code() + ": " + p.claim())
        .containsExactly("too-large: " + claim);
  }

  @Test
  void tenThousandServicesLoadAndALongChainIsAProblemNotACrash() throws Exception {
    String wide =
        "types:\n"
            + lines(10_000, i -> "  s" + i + ": {type: acme.Geo.Server, args: [host, " + i + "]}");
    try (Container container = Container.of(load(wide.getBytes(UTF_8)))) {
      assertThat(container.resolve("s9999", Geo.Server.class).port()).isEqualTo(9999);
    }
    String ring =
        "types:\n" + lines(10_000, i -> "  s" + i + ": {alias: '@s" + (i % 10_000 + 1) + "'}");
    assertThat(problems(ring)).map(Problem::code).containsOnly("too-deep");
  }

  @Test
  void aDamagedFileLoadsOrIsReportedButNeverCrashes() throws Exception {
    String sample = ServicesTest.sample();
    String[] bits = {
      "@", "%", "::", "[", "]", "{", "}", "\"", ": ", "\n", "\t", "?", "<", ">", "~", "*", "&", "!",
      "\\", "[]", "%env(", ","
    };
    Random random = new Random(6);
    int reported = 0;
    for (int run = 0; run < 500; run++) {
      StringBuilder yaml = new StringBuilder(sample);
      for (int edits = random.nextInt(2); edits >= 0; edits--) {
        int at = random.nextInt(yaml.length());
        yaml.replace(
            at,
            at + random.nextInt(8),
            random.nextBoolean() ? "" : bits[random.nextInt(bits.length)]);
      }
      try {
        Container.check(load(yaml.toString().getBytes(UTF_8)));
      } catch (WiringException e) {
        assertThat(e.problems()).as("%s", yaml).allMatch(p -> p.toString().contains("types.yml:"));
        reported++;
      }
    }
    assertThat(reported).isBetween(1, 499);
  }

  @Test
  void aMissingFileOrResourceIsNamed() {
    Path file = folder.resolve("absent.yml");
    assertThatThrownBy(() -> YamlWiring.load(file))
        .hasMessage(
            "1 problem in the wiring\n\n1) [unreadable] Cannot read "
                + file
                + ": there is no such file.\n   Check the path.");
    assertThatThrownBy(() -> YamlWiring.loadResource("types.yml"))
        .hasMessage(
            """
            1 problem in the wiring

            1) [unreadable] The class path has no resource types.yml.
               Give its path from the root of the class path, such as com/acme/types.yml.""");
  }

  @Test
  void aResourceLoadedTwiceIsInstalledOnce() {
    try (Container container =
        Container.of(
            YamlWiring.loadResource("acme/types.yml"),
            YamlWiring.loadResource("/acme/types.yml"))) {
      assertThat(container.resolve("timeout", Double.class)).isEqualTo(42.7);
    }
  }

  @Test
  void resourcesAndClassesComeFromTheContextClassLoader() throws Exception {
    Path classes =
        Mode.compile(Files.writeString(folder.resolve("InWar.java"), "public class InWar {}"));
    Files.writeString(classes.resolve("war.yml"), "types: {it: {type: InWar}}");
    Thread thread = Thread.currentThread();
    ClassLoader original = thread.getContextClassLoader();
    try (URLClassLoader war = new URLClassLoader(new URL[] {classes.toUri().toURL()}, original)) {
      Wiring wiring;
      thread.setContextClassLoader(war);
      try {
        wiring = YamlWiring.loadResource("war.yml");
      } finally {
        thread.setContextClassLoader(original);
      }
      assertThat(wiring).isEqualTo(YamlWiring.loadResource("war.yml", Map.of(), war));
      try (Container container = Container.of(wiring)) {
        assertThat(container.resolve("it", Object.class).getClass().getClassLoader()).isSameAs(war);
      }
    }
  }

  @Test
  void aClassMayMentionAnAbsentDependencyUnlessItNeedsInjection() throws Exception {
    Path classes =
        Mode.compile(
            Files.writeString(
                folder.resolve("Pool.java"),
                """
        public class Pool { public void use(Absent absent) {} }
        class Wired { @jakarta.inject.Inject Absent absent; }
        class Absent {}
        """));
    Files.delete(classes.resolve("Absent.class"));
    Files.writeString(classes.resolve("pool.yml"), "types: {it: {type: Pool}}");
    Files.writeString(classes.resolve("wired.yml"), "types: {it: {type: Wired, args: []}}");
    try (URLClassLoader loader =
            new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
        Container container = Container.of(YamlWiring.loadResource("pool.yml", Map.of(), loader))) {
      assertThat(container.resolve("it", Object.class).getClass().getName()).isEqualTo("Pool");
      assertThatThrownBy(
              () -> Container.check(YamlWiring.loadResource("wired.yml", Map.of(), loader)))
          .hasMessage(
              """
              1 problem in the wiring

              1) [unknown-class] A class that it needs cannot be loaded: java.lang.NoClassDefFoundError: Absent.
                   it, at wired.yml:1
                 Check the class path.""");
    }
  }

  @Test
  void aLoadedFileNeedNotListWhatItTakesFromTheCallerOrOtherWirings() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("second.yml"),
            """
        types:
          audit: {type: acme.Geo.Audit, args: ["@other"]}
          other: {alias: "@logger"}
          texts: {type: acme.Odd.Texts, args: ["%given%"]}
        """);
    try (Container container =
        Container.of(
            YamlWiring.loadResource("acme/types.yml"),
            YamlWiring.load(file, Map.of("given", List.of(1, 2))))) {
      assertThat(container.resolve("audit", Geo.Audit.class).logger())
          .isSameAs(container.resolve(Geo.Logger.class));
      assertThat(container.resolve("texts", Odd.Texts.class).texts()).containsExactly("1", "2");
    }
  }

  private Wiring load(byte[] bytes) throws Exception {
    return YamlWiring.load(Files.write(folder.resolve("types.yml"), bytes));
  }

  private List<Problem> problems(String yaml) {
    return catchThrowableOfType(
            WiringException.class, () -> Container.check(load(yaml.getBytes(UTF_8))))
        .problems();
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
