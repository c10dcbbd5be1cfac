package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;

import acme.Geo;
import acme.Geo.Logger;
import acme.Geo.Pair;
import acme.Geo.Server;
import acme.Odd;
import acme.Odd.Level;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Wiring;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The build sets the TENURE_TEST_ variables. */
class ValuesTest extends BothModes {
  @Test
  void literalsAndParametersConvertToTheDeclaredTypes() throws Exception {
    try (Container container =
        start(
            """
        parameters: {z: Off, c: ' ', b: -128, s: 0x7f, i: 007, l: 9_007_199_254_740_993, f: .inf, d: 1e-3}
        types:
          literal: {type: acme.Odd.Primitives, args: [Off, ' ', -128, 0x7f, 007, 9_007_199_254_740_993, .inf, 1e-3]}
          named: {type: acme.Odd.Primitives, args: ["%z%", "%c%", "%b%", "%s%", "%i%", "%l%", "%f%", "%d%"]}
          objects:
            type: acme.Odd.Objects
            args: [1h30m, very-loud, 1.10, "https://a.example/x%%20y", a/b, 123e4567-e89b-12d3-a456-426614174000,
                   2030-01-31, Europe/Paris, utf-8, en_GB]
          waits: {type: acme.Odd.Waits, args: [[0, 500ms, 1.5s, 2 d, PT1M, 1m 1us]]}
        """)) {
      var expected =
          new Odd.Primitives(
              false,
              ' ',
              (byte) -128,
              (short) 127,
              7,
              9_007_199_254_740_993L,
              Float.POSITIVE_INFINITY,
              0.001);
      assertThat(container.resolve("literal", Object.class)).isEqualTo(expected);
      assertThat(container.resolve("named", Object.class)).isEqualTo(expected);
      assertThat(container.resolve("objects", Object.class))
          .isEqualTo(
              new Odd.Objects(
                  Duration.ofMinutes(90),
                  Level.VERY_LOUD,
                  new BigDecimal("1.10"),
                  URI.create("https://a.example/x%20y"),
                  Path.of("a", "b"),
                  UUID.fromString("123e4567-e89b-12d3-a456-426614174000"),
                  LocalDate.of(2030, 1, 31),
                  ZoneId.of("Europe/Paris"),
                  StandardCharsets.UTF_8,
                  Locale.UK));
      assertThat(container.resolve("waits", Odd.Waits.class).waits())
          .map(Duration::toString)
          .containsExactly("PT0S", "PT0.5S", "PT1.5S", "PT48H", "PT1M", "PT1M0.000001S");
    }
  }

  @Test
  void textStaysAsItIsWritten() throws Exception {
    try (Container container =
        start(
            """
        parameters: {country: no, agent: 007, handle: "@@zoë", rate: "100%%", nested: "%agent%-%country%"}
        types:
          texts:
            type: acme.Odd.Texts
            args:
              - [no, 007, 1.10, "null", "%country%", "%agent%", "%handle%", "%rate% of %nested%", "@@a@@b", "%%agent%%",
                 50% off, "", "$1 \\\\u000a \\" */ $T \\n\\t\\0 😀"]
        """)) {
      assertThat(container.resolve("texts", Odd.Texts.class).texts())
          .containsExactly(
              "no",
              "007",
              "1.10",
              "null",
              "no",
              "007",
              "@zoë",
              "100% of 007-no",
              "@a@@b",
              "%agent%",
              "50% off",
              "",
              "$1 \\u000a \" */ $T \n\t\0 😀");
    }
  }

  @Test
  void aTextLongerThanAClassFileAllowsIsKept() throws Exception {
    String text = "a😀".repeat(20_000);
    try (Container container =
        start(
            "parameters: {long: &it "
                + text
                + "}\ntypes: {pair: {type: acme.Geo.Pair, args: [*it, '%long%']}}")) {
      assertThat(container.resolve("pair", Pair.class)).isEqualTo(new Pair(text, text));
    }
  }

  @Test
  void listsSetsMapsAndArraysKeepTheirOrder() throws Exception {
    try (Container container =
        start(
            """
        parameters:
          one: 1
          levels: [very_loud, fine, FINE]
          map: {z: ["%one%", 2], a: []}
          numbers: [3, 4]
        types:
          logger: {type: acme.Geo.SimpleLogger}
          written:
            type: acme.Odd.Containers
            args: [[very_loud, fine, FINE], {z: ["%one%", 2], a: []}, ["@?nobody", "@logger", "@?logger"], 5]
          named: {type: acme.Odd.Containers, args: ["%levels%", "%map%", ["@logger", "@logger"], "%one%"]}
          spread: {type: acme.Odd.Arrays, args: ["%numbers%", "@logger", "@?nobody"], lifetime: per-dependency}
          listed: {type: acme.Odd.Arrays, args: [[3, 4], ["@logger"]]}
          untyped: {type: acme.Geo.Pair, args: [[1, {"%a": "@logger"}], null]}
          path: {factory: "java.nio.file.Path::of", args: [a, b, c]}
        """)) {
      Logger logger = container.resolve("logger", Logger.class);
      for (String id : List.of("written", "named")) {
        Odd.Containers containers = container.resolve(id, Odd.Containers.class);
        assertThat(containers.set()).containsExactly(Level.VERY_LOUD, Level.FINE).isUnmodifiable();
        assertThat(containers.map())
            .containsExactly(Map.entry("z", List.of(1, 2)), Map.entry("a", List.of()))
            .isUnmodifiable();
        assertThat(containers.loggers()).isEqualTo(List.of(logger, logger));
        assertThat(containers.optional()).contains(id.equals("named") ? 1L : 5L);
      }
      container.resolve("spread", Odd.Arrays.class).numbers[0] = 99;
      for (String id : List.of("spread", "listed")) {
        assertThat(container.resolve(id, Odd.Arrays.class).numbers).containsExactly(3, 4);
        assertThat(container.resolve(id, Odd.Arrays.class).loggers).containsExactly(logger);
      }
      assertThat(container.resolve("untyped", Pair.class))
          .isEqualTo(new Pair(List.of("1", Map.of("%a", logger)), null));
      assertThat(container.resolve("path", Path.class)).isEqualTo(Path.of("a", "b", "c"));
    }
  }

  @Test
  void theEnvironmentIsReadButNotExpanded() throws Exception {
    try (Container container =
        start(
            """
        parameters: {fallback: 25, unused: "%env(TENURE_TEST_UNSET)%"}
        types:
          set: {type: acme.Geo.Server, args: ["<%env(TENURE_TEST_SECRET)%>", "%env(TENURE_TEST_PORT:1)%"]}
          unset: {type: acme.Geo.Server, args: ["%env(TENURE_TEST_UNSET:http://a:1/(b))%", "%env(TENURE_TEST_UNSET:%fallback%)%"]}
          hosts: {type: acme.Odd.Texts, args: ["%env(TENURE_TEST_HOSTS)%"]}
          empty: {type: acme.Odd.Containers, args: ["%env(TENURE_TEST_UNSET:)%", {}, [], "%env(TENURE_TEST_UNSET:)%"]}
        """)) {
      assertThat(container.resolve("set", Server.class))
          .isEqualTo(new Server("<hunter2 %timeout% @logger>", 8025));
      assertThat(container.resolve("unset", Server.class))
          .isEqualTo(new Server("http://a:1/(b)", 25));
      assertThat(container.resolve("hosts", Odd.Texts.class).texts())
          .containsExactly("a.example", "b.example");
      assertThat(container.resolve("empty", Odd.Containers.class).set()).isEmpty();
      assertThat(container.resolve("empty", Odd.Containers.class).optional()).isEmpty();
    }
  }

  @Test
  void theCallersParametersReplaceTheFilesAndAreTakenAsTheyAre() throws Exception {
    Clock clock = Clock.systemUTC();
    Wiring wiring =
        wiring(
            """
        parameters:
          host: localhost
          url: "smtp://%host%"
          port: 25
          clock:
        types:
          server: {type: acme.Geo.Server, args: ["%url%", "%port%"]}
          today: {factory: "java.time.LocalDate::now", args: ["%clock%"], signature: [java.time.Clock]}
          pair: {type: acme.Geo.Pair, args: ["%clock%", "%port%"]}
        """,
            Map.of("host", "@%port%%%", "port", 587L, "clock", clock, "extra", "1s"));
    try (Container container = Container.of(wiring)) {
      assertThat(container.resolve("server", Server.class))
          .isEqualTo(new Server("smtp://@%port%%%", 587));
      assertThat(container.resolve("pair", Pair.class)).isEqualTo(new Pair(clock, 587L));
      assertThat(container.resolve("clock", Clock.class)).isSameAs(clock);
      assertThat(container.resolve("extra", Duration.class)).hasSeconds(1);
    }
  }

  @Test
  void parametersAreInjectableByName() throws Exception {
    Wiring file = wiring("parameters: {port: '%env(TENURE_TEST_PORT)%', hosts: [a, b]}");
    try (Container container = Container.of(file, b -> b.bind(Geo.Settings.class))) {
      assertThat(container.resolve(Geo.Settings.class))
          .isEqualTo(new Geo.Settings(8025, List.of("a", "b"), Optional.of("8025")));
      assertThat(container.resolve("port", Long.class)).isEqualTo(8025L);
      assertThat(container.find(Key.of(Logger.class, "port"))).isEmpty();
    }
  }

  @Test
  void anOverriddenServiceNeedsNoEnvironment() throws Exception {
    Server fake = new Server("fake", 0);
    Wiring file =
        wiring("types: {smtp: {type: acme.Geo.Server, args: ['%env(TENURE_TEST_UNSET)%', 25]}}");
    try (Container container =
        Container.of(
            file.overriddenBy(b -> b.bind(Key.of(Server.class, "smtp")).toInstance(fake)))) {
      assertThat(container.resolve("smtp", Server.class)).isSameAs(fake);
    }
  }

  @Test
  void theMostSpecificOverloadThatFitsIsCalled() throws Exception {
    try (Container container =
        start(
            """
        parameters: {word: hello, words: [a], port: "%env(TENURE_TEST_PORT)%"}
        x-o: &o {type: acme.Odd.Overloaded}
        types:
          logger: {type: acme.Geo.SimpleLogger}
          metrics: {type: acme.Geo.Metrics}
          a: {<<: *o, args: [hello]}
          b: {<<: *o, args: ["%word%"]}
          c: {<<: *o, args: ["@logger"]}
          d: {<<: *o, args: ["@metrics"]}
          e: {<<: *o, args: [[a]]}
          f: {<<: *o, args: ["%words%"]}
          g: {<<: *o, args: ["%port%"], signature: [int]}
          h: {<<: *o, args: ["@logger"], signature: [Object]}
          i: {<<: *o, args: [null], signature: [String]}
          j: {<<: *o, args: [-1, 2], signature: [Long, long]}
          k: {<<: *o, args: ["%port%", 2], signature: [long, long]}
        """)) {
      assertThat(List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k"))
          .map(id -> container.resolve(id, Odd.Overloaded.class).chosen)
          .containsExactly(
              "String",
              "String",
              "Logger",
              "Object",
              "List",
              "List",
              "int 8025",
              "Object",
              "String",
              "Long -1",
              "long 8025");
    }
  }
}
