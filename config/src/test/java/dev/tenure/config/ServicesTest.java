package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acme.Geo;
import acme.Geo.Audit;
import acme.Geo.Client;
import acme.Geo.Logger;
import acme.Geo.LoudLogger;
import acme.Geo.Pair;
import acme.Geo.Report;
import acme.Geo.SimpleLogger;
import acme.Odd;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.ResolveException;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ServicesTest extends BothModes {
  static String sample() throws IOException {
    return Files.readString(Path.of("src/test/resources/acme/types.yml"));
  }

  @Test
  void everyKindOfServiceResolvesByItsId() throws Exception {
    try (Container container = start(sample());
        Scope scope = container.openScope()) {
      Logger logger = container.resolve(Logger.class);
      Client client = scope.resolve("geo.client", Client.class);
      container.resolve(new Key<Consumer<String>>() {}.named("log_func")).accept("called");

      assertThat(client.settings).containsExactly("https://geo.example.com/café", 42.7, "tls");
      assertThat(client.logger).isSameAs(logger);
      assertThat(client.metrics).isNull();
      assertThat(container.resolve("logger", SimpleLogger.class)).isSameAs(logger);
      assertThat(container.resolve("default_logger", Logger.class)).isSameAs(logger);
      assertThat(container.resolve("default_logger", SimpleLogger.class)).isSameAs(logger);
      assertThat(container.resolve("audit_logger", Logger.class).lines())
          .containsExactly("I am audit");
      assertThat(logger.lines()).containsExactly("called");
    }
  }

  @Test
  void aFakeOfTheInterfaceReplacesAServiceEverywhere() throws Exception {
    Logger fake = new LoudLogger();
    Wiring wiring =
        wiring(sample()).overriddenBy(b -> b.bind(Key.of(Logger.class, "logger")).toInstance(fake));
    try (Container container = Container.of(wiring)) {
      container.resolve("log_func", Odd.Sink.class).take("called");

      assertThat(container.resolve(Logger.class)).isSameAs(fake);
      assertThat(container.resolve("default_logger", Logger.class)).isSameAs(fake);
      assertThat(container.resolve("geo.client", Client.class).logger).isSameAs(fake);
      assertThat(fake.lines()).containsExactly("called");
    }
  }

  @Test
  void aFakeOfASupertypeReachesTheAliasesOfAServiceWithNoAs() throws Exception {
    Wiring file =
        wiring(
            """
        types:
          logger: {type: acme.Geo.LoudLogger}
          second: {alias: "@logger"}
          third: {alias: "@second"}
          audit: {type: acme.Geo.Audit, args: ["@third"]}
        """);
    Logger fake = new Geo.SimpleLogger();
    Logger other = new LoudLogger();
    Wiring target = b -> b.bind(Key.of(Logger.class, "logger")).toInstance(fake);
    Wiring both =
        b -> {
          b.install(target);
          b.bind(Key.of(LoudLogger.class, "second")).toInstance((LoudLogger) other);
        };
    try (Container first = Container.of(file.overriddenBy(target));
        Container second = Container.of(file.overriddenBy(both))) {
      assertThat(first.resolve("second", Logger.class)).isSameAs(fake);
      assertThat(first.resolve("audit", Audit.class).logger()).isSameAs(fake);
      assertThat(second.resolve("audit", Audit.class).logger()).isSameAs(other);
    }
  }

  @Test
  void theFileAndJavaWiringsUseEachOther() throws Exception {
    Wiring file =
        wiring(
            """
        parameters: {timeout: 30s}
        types:
          clock: {type: java.time.Clock, external: true}
          zone: {factory: "@clock::getZone"}
          logger: {type: acme.Geo.SimpleLogger, as: acme.Geo.Logger}
          pair: {type: acme.Geo.Pair, args: ["@clock", "@?metrics"]}
          fleet: {type: acme.Geo.Fleet}
        """);
    Clock clock = Clock.system(ZoneId.of("Asia/Tokyo"));
    Geo.Metrics metrics = new Geo.Metrics();
    Wiring java =
        b -> {
          b.bind(Key.of(Clock.class, "clock")).toInstance(clock);
          b.bind(Key.of(Geo.Metrics.class, "metrics")).toInstance(metrics);
          b.bind(new Key<Geo.Repo<Geo.Server>>() {}).to(Geo.Servers.class);
          b.bind(Report.class);
        };
    try (Container container = Container.of(file, java)) {
      assertThat(container.resolve("zone", ZoneId.class)).isEqualTo(clock.getZone());
      assertThat(container.resolve("pair", Pair.class)).isEqualTo(new Pair(clock, metrics));
      assertThat(container.resolve("fleet", Geo.Fleet.class).servers())
          .isInstanceOf(Geo.Servers.class);
      assertThat(container.resolve(Report.class))
          .isEqualTo(
              new Report(
                  container.resolve(Logger.class), Duration.ofSeconds(30), Optional.empty()));
    }
  }

  @Test
  void withNoArgumentsDependenciesAreInjectedByTypeAndQualifier() throws Exception {
    Wiring file =
        wiring(
            """
        parameters: {timeout: 2m}
        types:
          logger: {type: acme.Geo.SimpleLogger, as: [acme.Geo.Logger, acme.Geo.SimpleLogger]}
          built: {type: acme.Geo.Report}
          made: {type: acme.Geo.Report, factory: of, arguments: }
          marked: {type: acme.Odd.Marked}
          servers: {type: acme.Geo.Servers, as: acme.Geo.Repo}
          fleet: {type: acme.Geo.Fleet}
          red: {type: acme.Odd.Red}
          blue: {type: acme.Odd.Blue}
          list: {type: java.util.ArrayList<String>}
        """);
    var blue =
        Odd.Blue.class.getConstructors()[0].getParameters()[0].getAnnotation(Odd.Colour.class);
    Wiring paints =
        b -> {
          b.bind(Key.of(String.class, Odd.Colour.class)).toInstance("red");
          b.bind(Key.of(String.class).qualifiedBy(blue)).toInstance("blue");
        };
    try (Container container = Container.of(file, paints)) {
      Report expected =
          new Report(
              container.resolve(SimpleLogger.class), Duration.ofMinutes(2), Optional.empty());
      assertThat(container.resolve("built", Report.class)).isEqualTo(expected);
      assertThat(container.resolve("made", Report.class)).isEqualTo(expected);
      assertThat(container.resolve("marked", Odd.Marked.class).logger).isSameAs(expected.logger());
      assertThat(container.resolve("fleet", Geo.Fleet.class).servers())
          .isSameAs(container.resolve("servers", Geo.Servers.class));
      assertThat(container.resolve("red", Odd.Red.class).paint()).isEqualTo("red");
      assertThat(container.resolve("blue", Odd.Blue.class).paint()).isEqualTo("blue");
      assertThat(container.resolve(new Key<List<String>>() {}.named("list")))
          .isInstanceOf(ArrayList.class);
    }
  }

  @Test
  void aServiceIsALazySingletonUnlessTheFileOrItsClassSaysOtherwise() throws Exception {
    try (Container container =
        start(
            """
        types:
          plain: {type: acme.Geo.Metrics}
          annotated: {type: acme.Geo.Basket}
          forced: {type: acme.Geo.Basket, lifetime: Singleton}
          request: {type: acme.Geo.Metrics, lifetime: PER_HTTP_REQUEST}
          resolve: {type: acme.Geo.Metrics, lifetime: PerResolve}
          fresh: {type: acme.Geo.Metrics, lifetime: Per-Dependency}
          twice: {type: acme.Geo.Pair, args: ["@fresh", "@fresh"]}
          diamond: {type: acme.Geo.Pair, args: ["@twice", "@twice"]}
        """)) {
      assertThat(container.graph().nodes())
          .filteredOn(
              node -> List.of(Geo.Metrics.class, Geo.Basket.class).contains(node.key().type()))
          .map(Graph.Node::lifetime)
          .containsExactly(
              Lifetime.SINGLETON,
              Lifetime.PER_HTTP_REQUEST,
              Lifetime.SINGLETON,
              Lifetime.PER_HTTP_REQUEST,
              Lifetime.PER_RESOLVE,
              Lifetime.PER_DEPENDENCY);
      Pair twice = container.resolve("twice", Pair.class);
      Pair diamond = container.resolve("diamond", Pair.class);
      assertThat(twice.left()).isNotSameAs(twice.right());
      assertThat(diamond.left()).isSameAs(diamond.right()).isSameAs(twice);
    }
  }

  @Test
  void servicesAreBuiltWhenNeededOrEagerAndClosedOnceUnlessUnowned() throws Exception {
    Logger logger;
    try (Container container =
        start(
            """
        types:
          logger: {type: acme.Geo.SimpleLogger, configurator: "acme.Geo.Tls::greet"}
          lazy: {type: acme.Geo.Connection, args: ["@logger"]}
          eager: {type: acme.Geo.Connection, args: ["@logger"], eager: yes, as: AutoCloseable}
          borrowed: {type: acme.Geo.Connection, args: ["@logger"], unowned: true}
          again: {alias: "@eager"}
        """)) {
      logger = container.resolve("logger", Logger.class);
      assertThat(logger.lines()).containsExactly("hello", "opened");
      container.resolve("borrowed", Object.class);
      container.resolve("again", Geo.Connection.class);
    }
    assertThat(logger.lines()).containsExactly("hello", "opened", "opened", "closed");
  }

  @Test
  void injectedMembersAndCallbacksWorkWithAndWithoutArguments() throws Exception {
    Logger logger;
    try (Container container =
        start(
            """
        parameters: {host: a}
        types:
          logger: {type: acme.Geo.SimpleLogger, as: acme.Geo.Logger}
          a: {type: acme.Geo.Mailer, eager: true}
          b: {type: acme.Geo.Mailer, args: [b], eager: true}
        """)) {
      logger = container.resolve(Logger.class);
    }
    assertThat(logger.lines()).containsExactly("started a", "started b", "stopped b", "stopped a");
  }

  @Test
  void referencesFitProvidersAndOptionals() throws Exception {
    try (Container container =
        start(
            """
        types:
          logger: {type: acme.Geo.SimpleLogger}
          later: {type: acme.Geo.Later, args: ["@loop"]}
          loop: {type: acme.Odd.Box, factory: of, args: ["@later"]}
          needed: {type: acme.Geo.Maybe, args: ["@logger"]}
          present: {type: acme.Geo.Maybe, args: ["@?logger"]}
          absent: {type: acme.Geo.Maybe, args: ["@?nobody"]}
          none: {type: acme.Geo.Maybe, args: [null]}
        """)) {
      Optional<Logger> logger = Optional.of(container.resolve("logger", Logger.class));
      assertThat(List.of("needed", "present", "absent", "none"))
          .map(id -> container.resolve(id, Geo.Maybe.class).logger())
          .containsExactly(logger, logger, Optional.empty(), Optional.empty());
      assertThat(container.resolve("later", Geo.Later.class).other().get())
          .isSameAs(container.resolve("loop", Object.class));
    }
  }

  @Test
  void anAliasChoosesItsServiceByAParameterOrTheEnvironment() throws Exception {
    String yaml =
        """
        parameters: {kind: "%env(TENURE_TEST_CHOICE:simple)%"}
        types:
          logger.simple: {type: acme.Geo.SimpleLogger}
          logger.loud: {type: acme.Geo.LoudLogger}
          logger: {alias: "@logger.%kind%", as: acme.Geo.Logger}
          audit: {type: acme.Geo.Audit, args: ["@logger"]}
        """;
    try (Container loud = start(yaml);
        Container simple = Container.of(wiring(yaml, Map.of("kind", "simple")))) {
      assertThat(loud.resolve(Logger.class)).isSameAs(loud.resolve("logger.loud", Logger.class));
      assertThat(simple.resolve("audit", Audit.class).logger())
          .isSameAs(simple.resolve("logger.simple", Logger.class));
    }
  }

  @Test
  void aFactoryMayBeOfAnotherClassOrNeedACast() throws Exception {
    try (Container container =
        start(
            """
        types:
          text: {factory: [acme.Odd, read], args: [a]}
          number: {type: Integer, factory: parseInt, args: [12]}
          metrics: {type: acme.Geo.Metrics, factory: "acme.Odd::anything"}
          old: {type: acme.Odd.Old}
          boxed: {type: acme.Odd.Box<java.time.Duration>, args: [5s]}
          content: {factory: "@boxed::content"}
        """)) {
      assertThat(container.resolve("text", String.class)).isEqualTo("read a");
      assertThat(container.resolve("number", Integer.class)).isEqualTo(12);
      assertThat(container.resolve("metrics", Geo.Metrics.class)).isNotNull();
      assertThat(container.resolve("old", Object.class).getClass().getSimpleName())
          .isEqualTo("Old");
      assertThat(container.resolve("content", Duration.class)).hasSeconds(5);
    }
  }

  @Test
  void aFailingFactoryKeepsItsOwnException() throws Exception {
    try (Container container =
        start(
            """
        types:
          failing: {factory: "acme.Odd::read", args: [""]}
          absent: {factory: "acme.Odd::nothing"}
        """)) {
      assertThatThrownBy(() -> container.resolve("failing", String.class))
          .isInstanceOf(ResolveException.class)
          .cause()
          .isExactlyInstanceOf(IOException.class)
          .hasMessage("no name");
      assertThatThrownBy(() -> container.resolve("absent", String.class))
          .isInstanceOfSatisfying(
              ResolveException.class, e -> assertThat(e.problem().code()).isEqualTo("null"));
    }
  }

  @Test
  void anchorsMergesAndEmptySectionsReadAsExpected() throws Exception {
    try (Container container =
        start(
            """
        %YAML 1.2
        ---
        parameters:
        x-server: &server {type: acme.Geo.Server, args: [&host "né.example", 1]}
        types:
          première: *server
          second:
            <<: *server
            args: [*host, !!int "2"]
          zweite-: {<<: [{args: [!!str null, 3]}, *server]}
        ---
        """)) {
      assertThat(List.of("première", "second", "zweite-"))
          .map(id -> container.resolve(id, Geo.Server.class))
          .containsExactly(
              new Geo.Server("né.example", 1),
              new Geo.Server("né.example", 2),
              new Geo.Server("null", 3));
    }
  }

  @Test
  void anEmptyFileDeclaresNothing() throws Exception {
    assertThat(Container.check(wiring("# Nothing yet.\n")).nodes())
        .noneMatch(node -> node.source().isPresent());
  }
}
