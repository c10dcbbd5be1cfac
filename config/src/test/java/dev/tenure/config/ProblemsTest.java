package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acme.Geo;
import dev.tenure.Container;
import dev.tenure.Wiring;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProblemsTest extends BothModes {
  @Test
  void allProblemsAreReportedTogetherWithNoFollowOnNoise() {
    assertThat(
            report(
                """
        parameters:
          port: 25
          a: "%b%"
          b: "x%a%"
        types:
          logger: {type: acme.Geo.SimpleLoger, as: acme.Geo.Logger}
          audit: {type: acme.Geo.Audit, args: ["@logger"]}
          wired: {type: acme.Geo.Audit}
          log: {func: "@logger::log"}
          server:
            type: acme.Geo.Server
            arguments:
              - "%prot%"
              - twenty
            lifetime: per-request
          looped: {type: acme.Geo.Server, args: ["%a%", "%b%"]}
          metrics: {type: acme.Geo.Metrics, lifetme: singleton}
          pair: {type: acme.Geo.Pair, args: ["@server", "@metrics"]}
          audit: {type: acme.Geo.Metrics}
        """))
        .isEqualTo(
            """
        7 problems in the wiring

        1) [cycle] The parameter a refers to itself.
             %a%, at types.yml:3
             -> %b%, at types.yml:4
             -> %a%, at types.yml:3
           Give one of them a plain value.

        2) [unknown-class] There is no class acme.Geo.SimpleLoger.
             type of logger, at types.yml:6
           Check its spelling and its package, and that it is on the class path.

        3) [duplicate] The id audit is given twice.
             at types.yml:7
             and at types.yml:19
           Remove or rename one.

        4) [unknown-parameter] There is no parameter prot.
             argument 1 of server, at types.yml:13
           Did you mean port?

        5) [wrong-type] Expected Integer, but found "twenty".
             argument 2 of server, at types.yml:14
           Write a whole number of 32 bits.

        6) [invalid] There is no lifetime per-request.
             lifetime of server, at types.yml:15
           Write one of singleton, per-http-request, per-resolve, per-dependency.

        7) [unknown-key] A service has no key lifetme.
             metrics, at types.yml:17
           Did you mean lifetime?
        """);
  }

  @Test
  void faultyEntriesAreNamed() {
    assertThat(
            report(
                """
        services: {}
        types:
          a: acme.Geo.Metrics
          b:
          c d: {type: acme.Geo.Metrics}
          e: {alias: "@a", lifetime: singleton}
          f: {type: acme.Geo.Audit, args: "@a"}
          g: {type: acme.Geo.Metrics, eager: sometimes}
          h: {alias: "@%x%"}
          i: {type: acme.Geo.Audit, args: ["@%x%"]}
        """))
        .isEqualTo(
            """
        9 problems in the wiring

        1) [unknown-key] There is no section services.
             at types.yml:1
           Did you mean types?

        2) [invalid] A service is a mapping, but found text.
             a, at types.yml:3
           Write {type: com.acme.Name}, or {alias: "@id"}.

        3) [invalid] b does not say what it is.
             b, at types.yml:4
           Give it a type, a factory, an alias or a func.

        4) [invalid] "c d" cannot be an id.
             c d, at types.yml:5
           Use a name with no space, % or ::, that does not start with @ or ?.

        5) [invalid] lifetime does not go with alias.
             e, at types.yml:6
           Remove one.

        6) [invalid] args takes a list, but found text.
             f, at types.yml:7
           Write the values in order, in brackets: [first, second].

        7) [invalid] eager cannot be sometimes.
             eager of g, at types.yml:8
           Write true or false.

        8) [invalid] An alias that is chosen at start-up needs a type.
             alias of h, at types.yml:9
           Add type or as, with a type that all the choices have.

        9) [invalid] Only an alias can choose a service by a parameter.
             argument 1 of i, at types.yml:10
           Add a service with alias: "@%x%" and a type, and refer to that.
        """);
  }

  @Test
  void callsThatCannotBeMadeAreNamed() {
    assertThat(
            report(
                """
        types:
          metrics: {type: acme.Geo.Metrics, as: acme.Geo.Logger}
          a: {type: acme.Geo.Client, factory: craete}
          b: {type: acme.Geo.Server, args: [localhost]}
          c: {type: acme.Geo.Audit, args: ["@metrics"]}
          d: {type: acme.Odd.Overloaded, args: [5]}
          e: {type: acme.Odd.Overloaded, args: [a, b]}
          f: {type: acme.Geo.Logger}
          g: {type: acme.Geo.Metrics, configurator: [acme.Geo.Tls, greet]}
          h: {type: acme.Odd.Parsers, args: ["acme.Odd::read", "Integer::toHexString"]}
          i: {factory: "acme.Geo.LoggerProvider::getLogger"}
          j: {type: acme.Geo.Server, args: [a, null]}
        """))
        .isEqualTo(
            """
        11 problems in the wiring

        1) [wrong-type] Metrics is not a subtype of Logger.
             as of metrics, at types.yml:2
           Name one of its interfaces or superclasses.

        2) [unknown-method] Client has no static method craete.
             factory of a, at types.yml:3
           Did you mean create?

        3) [argument-count] Server does not take 1 argument.
             b, at types.yml:4
             there is Server(String, int)
           Give one argument for each parameter, or none at all to have them injected by type.

        4) [wrong-type] Expected Logger, but @metrics is of the type Metrics.
             argument 1 of c, at types.yml:5
           Refer to another service, or check the order of the arguments.

        5) [ambiguous] 3 overloads of Overloaded fit.
             d, at types.yml:6
             there is Overloaded(Object)
             there is Overloaded(String)
             there is Overloaded(int)
           Choose one by its parameter types, as in signature: [Object].

        6) [wrong-type] No overload of Overloaded fits these arguments.
             e, at types.yml:7
             Overloaded(Long, long): Expected Long, but found "a".
             Overloaded(long, long): Expected Long, but found "a".
           Check their order and their types.

        7) [unusable] Logger is an interface, so it cannot be constructed.
             type of f, at types.yml:8
           Name a concrete class, or add a factory.

        8) [wrong-type] Tls.greet does not take Metrics as its only argument.
             configurator of g, at types.yml:9
             there is Tls.greet(Logger)
           A configurator is called with the new object alone.

        9) [wrong-type] Odd.read does not fit ToIntFunction<String>.
             argument 1 of h, at types.yml:10
             there is Odd.read(String)
           Its parameters, result and checked exceptions must suit ToIntFunction.applyAsInt(Object).

        10) [unknown-method] LoggerProvider has no static method getLogger.
             factory of i, at types.yml:11
           It is an instance method: write "@id::getLogger".

        11) [wrong-type] Expected int, but found nothing.
             argument 2 of j, at types.yml:12
           Give a value of that type.
        """);
  }

  @Test
  void aValueIsNeverRoundedOrGuessed() {
    assertThat(
            report(
                    """
        types:
          a: {type: acme.Odd.Primitives, args: [maybe, ab, 128, 1.5, 2147483648, "", 1e39, "1,5"]}
          b: {type: acme.Odd.Waits, args: [[30]]}
          c: {type: acme.Odd.Containers, args: [[loud], {a: [~]}, [], []]}
        """)
                .lines()
                .filter(line -> line.contains("[wrong-type]")))
        .containsExactly(
            "1) [wrong-type] Expected Boolean, but found \"maybe\".",
            "2) [wrong-type] Expected Character, but found \"ab\".",
            "3) [wrong-type] Expected Byte, but found \"128\".",
            "4) [wrong-type] Expected Short, but found \"1.5\".",
            "5) [wrong-type] Expected Integer, but found \"2147483648\".",
            "6) [wrong-type] Expected Long, but found \"\".",
            "7) [wrong-type] Expected Float, but found \"1e39\".",
            "8) [wrong-type] Expected Double, but found \"1,5\".",
            "9) [wrong-type] Expected Duration, but found \"30\".",
            "10) [wrong-type] Expected Level, but found \"loud\".",
            "11) [wrong-type] Expected Integer, but found nothing.",
            "12) [wrong-type] Expected Long, but found a list.");
  }

  @Test
  void unfinishedPlaceholdersAreNotTakenForText() {
    assertThat(
            report(
                """
        parameters: {host: a, who: "@logger"}
        types:
          a: {type: acme.Geo.Pair, args: ["%host", "%env(HOST)"]}
        """))
        .isEqualTo(
            """
        3 problems in the wiring

        1) [invalid] A parameter cannot refer to a service.
             %who%, at types.yml:1
           Write @@ for a text that starts with @. To choose a service, leave out the @.

        2) [invalid] %host has no closing %.
             argument 1 of a, at types.yml:3
           Write %host%, or %% for a percent sign.

        3) [invalid] This %env( is malformed.
             argument 2 of a, at types.yml:3
           Write %env(NAME)% or %env(NAME:default)%, with no %env( in the default.
        """);
  }

  @Test
  void valuesFromTheEnvironmentAndTheCallerAreNeverShown() {
    assertThat(
            report(
                """
        parameters:
          port: "80%env(TENURE_TEST_SECRET)%"
          given: 1
          needed:
        types:
          a: {type: acme.Geo.Server, args: ["%env(TENURE_TEST_UNSET)%", "%port%"]}
          b: {type: acme.Geo.Server, args: ["%env(TENURE_TEST_UNSET)%", "%given%"]}
          c: {type: acme.Geo.Server, args: ["%needed%", 1]}
          d: {alias: "@%env(TENURE_TEST_SECRET)%", type: acme.Geo.Server}
        """,
                Map.of("given", "hunter3")))
        .isEqualTo(
            """
        5 problems in the wiring

        1) [unset] The environment variable TENURE_TEST_UNSET is not set.
             argument 1 of a, at types.yml:6
           Set it, or give a default, as in %env(TENURE_TEST_UNSET:default)%.

        2) [wrong-type] Expected Integer, but the value from the environment variable TENURE_TEST_SECRET does not fit.
             argument 2 of a, at types.yml:6
             -> %port%, at types.yml:2
           Write a whole number of 32 bits.

        3) [wrong-type] Expected Integer, but the value from the caller's parameter given does not fit.
             argument 2 of b, at types.yml:7
           Write a whole number of 32 bits.

        4) [unset] The parameter needed has no value.
             argument 1 of c, at types.yml:8
             -> %needed%, at types.yml:4
           Give it one in the file, or pass one from Java.

        5) [unknown-choice] "@%env(TENURE_TEST_SECRET)%" does not name a service of the type Server.
             alias of d, at types.yml:9
           Make it one of [a, b, c].
        """);
  }

  @Test
  void aParameterThatDoesNotFitItsInjectionPointFailsTheStartUp() throws Exception {
    Wiring file =
        wiring(
            "parameters: {timeout: '%env(TENURE_TEST_SECRET)%'}\ntypes: {log: {type: acme.Geo.SimpleLogger, as: acme.Geo.Logger}}");
    assertThatThrownBy(() -> Container.check(file, b -> b.bind(Geo.Report.class)))
        .hasMessage(
            """
            1 problem in the wiring

            1) [wrong-type] Expected Duration, but the value from the environment variable TENURE_TEST_SECRET does not fit.
                 @Named("timeout") Duration
                 -> %timeout%, at types.yml:1
               Write a number and its unit, such as 500ms, 30s or 1h30m.""");
  }

  @Test
  void anUnknownIdIsNamedWithTheNearest() {
    assertThat(
            problem(
                """
        types:
          logger: {type: acme.Geo.SimpleLogger}
          audit: {type: acme.Geo.Audit, args: ["@loger"]}
        """))
        .startsWith("[missing]")
        .contains("loger", "types.yml:3", "logger", "Did you mean");
  }

  @Test
  void anExternalServiceMustBeBoundWhereItIsUsed() {
    assertThat(
            problem(
                """
        types:
          clock: {type: java.time.Clock, external: true}
          zone: {factory: "@clock::millis"}
        """))
        .startsWith("[missing]")
        .contains("clock", "types.yml:3");
  }

  @Test
  void aCycleIsNamedWithItsPlace() {
    assertThat(
            problem(
                """
        types:
          a: {type: acme.Geo.Pair, args: ["@b", 1]}
          b: {type: acme.Odd.Box, factory: of, args: ["@a"]}
        """))
        .startsWith("[cycle]")
        .contains("\"a\"", "\"b\"", "types.yml:2");
  }

  @Test
  void aLoopOfAliasesAndFactoriesIsOneProblem() {
    assertThat(
            problem(
                """
        types:
          a: {alias: "@b"}
          b: {factory: "@a::get"}
        """))
        .isEqualTo(
            """
        [cycle] b needs itself.
             b, at types.yml:3
             -> a, at types.yml:2
             -> b, at types.yml:3
           Give one of them another source.
        """);
  }

  @Test
  void aCaptiveIsNamedWithItsPlace() {
    assertThat(
            problem(
                """
        types:
          logger: {type: acme.Geo.SimpleLogger, lifetime: per-http-request}
          audit: {type: acme.Geo.Audit, args: ["@logger"]}
        """))
        .startsWith("[captive]")
        .contains("\"audit\"", "\"logger\"", "types.yml:3");
  }
}
