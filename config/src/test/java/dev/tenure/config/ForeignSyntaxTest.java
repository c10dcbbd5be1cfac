package dev.tenure.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acme.Geo;
import acme.Geo.Logger;
import acme.Odd;
import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What people write who know Symfony, Spring or the shell. */
class ForeignSyntaxTest extends BothModes {
  @Test
  void symfonysProcessorsAreProblemsThatShowOurSpelling() {
    assertThat(
            report(
                """
        parameters:
          url: "%env(resolve:DB_URL)%"
          port: "%env(int:default:standard:PORT)%"
          keys: "%env(json:file:KEYS)%"
          env(HOST): localhost
        types:
          hosts: {type: acme.Odd.Texts, args: ["%env(csv:HOSTS)%"]}
        """))
        .isEqualTo(
            """
        5 problems in the wiring

        1) [foreign-placeholder] There are no processors, so %env(resolve:DB_URL)% reads a variable named resolve.
             %url%, at types.yml:2
           Write %env(DB_URL)%; its value is not expanded further.

        2) [foreign-placeholder] There are no processors, so %env(int:default:standard:PORT)% reads a variable named int.
             %port%, at types.yml:3
           Write %env(PORT:%standard%)%; the declared type converts it.

        3) [foreign-placeholder] There are no processors, so %env(json:file:KEYS)% reads a variable named json.
             %keys%, at types.yml:4
           Write %env(KEYS)%, and do the work of json and file in a factory.

        4) [invalid] "env(HOST)" cannot be a parameter's name.
             %env(HOST)%, at types.yml:5
           Give the default where the variable is used, as in %env(NAME:default)%.

        5) [foreign-placeholder] There are no processors, so %env(csv:HOSTS)% reads a variable named csv.
             argument 1 of hosts, at types.yml:7
           Write %env(HOSTS)%; the declared type converts it.
        """);
  }

  @Test
  void whatMayBeMeantAsWrittenKeepsItsValueAndIsWarnedOf() throws Exception {
    Wiring wiring =
        wiring(
            """
        parameters:
          a: "${PORT:-8080} ${PORT-80} ${KEY:?is needed}"
          b: ["${a}", "${db.url:none}"]
          c: $HOME
          d: "%ENV(HOME)%"
          e: "%env(int:port)%"
        types:
          server: {type: acme.Geo.Server, args: ["${DB_URL}", "%env(TENURE_TEST_UNSET:-8080)%"]}
        """);
    try (Container container = Container.of(wiring)) {
      assertThat(container.resolve("server", Geo.Server.class))
          .isEqualTo(new Geo.Server("${DB_URL}", -8080));
    }
    List<Problem> warnings = Container.check(wiring).warnings();
    assertThat(warnings)
        .map(Problem::fix)
        .startsWith(
            "Write %env(PORT:8080)%.",
            "Write %env(PORT:80)%.",
            "Write %env(KEY)%.",
            "Write %a%.",
            "Write %db.url% for a parameter, or %env(db.url:none)% for an environment variable.",
            "Write %env(HOME)%.",
            "Write %env(HOME)%.",
            "Write %env(port)%; the declared type converts it.");
    assertThat(warnings.subList(8, warnings.size()))
        .map(warning -> warning + "\n")
        .containsExactly(
            """
            [foreign-placeholder] ${DB_URL} is not expanded, and stays as it is written.
                 argument 1 of server, at types.yml:8
               Write %env(DB_URL)%.
            """,
            """
            [foreign-placeholder] The default of TENURE_TEST_UNSET is "-8080", with its -.
                 argument 2 of server, at types.yml:8
               Write %env(TENURE_TEST_UNSET:8080)%. If the - is meant, put the default in a parameter.
            """);
    assertThatThrownBy(() -> Container.check(wiring, Binder::strict))
        .isInstanceOfSatisfying(
            WiringException.class, e -> assertThat(e.problems()).isEqualTo(warnings));
  }

  @Test
  void ourOwnSpellingsPassAStrictContainer() throws Exception {
    Wiring wiring =
        wiring(
            """
        parameters:
          none: -1
          dollar: $
          plain: ["$5", "^a$", "%%env(int:PORT)%%", "%env(url:http://a)%", "%env(key:DEV)%", "%env(TZ:+02:00)%"]
        types:
          server: {type: acme.Geo.Server, args: ["%dollar%{name}", "%env(TENURE_TEST_UNSET:%none%)%"]}
          pair: {type: acme.Geo.Pair, args: [{"${key}": a}, "%plain%"]}
        """);
    try (Container container = Container.of(wiring, Binder::strict)) {
      assertThat(container.resolve("server", Geo.Server.class))
          .isEqualTo(new Geo.Server("${name}", -1));
    }
  }

  @Test
  void aForeignPlaceholderThatDoesNotConvertShowsOursToo() {
    assertThat(report("types: {a: {type: acme.Geo.Server, args: [a, '${PORT}']}}"))
        .endsWith(
            """
            1) [wrong-type] Expected Integer, but found "${PORT}".
                 argument 2 of a, at types.yml:1
               Write a whole number of 32 bits. A placeholder is written %name% or %env(NAME:default)%.
            """);
  }

  @Test
  void anAliasOfAMethodIsAFunction() throws Exception {
    try (Container container =
        start(
            """
        types:
          logger: {type: acme.Geo.SimpleLogger}
          a: {alias: "@logger::log"}
          b: {alias: ["@logger", log], as: acme.Odd.Sink}
          c: {func: ["@logger", log]}
        """)) {
      for (String id : List.of("a", "b", "c")) {
        container.resolve(id, Odd.Sink.class).take(id);
      }
      assertThat(container.resolve("logger", Logger.class).lines()).containsExactly("a", "b", "c");
    }
  }

  @Test
  void hintsPointToWhatWasMeant() {
    assertThat(
            report(
                """
        imports: [{resource: other.yml}]
        parameters: {n: 1, msgs: 2}
        types:
          a: {type: acme.Geo.Metrics, tags: [monitor]}
          b: {type: acme.Geo.Metrics, name: b}
          c: {type: acme.Geo.Pair, args: ["%m%n", "%d %msg%n"]}
          d: {type: acme.Geo.Pair, args: ["%DB_URL%", a]}
        """))
        .isEqualTo(
            """
        6 problems in the wiring

        1) [unknown-key] There is no section imports.
             at types.yml:1
           Load each file, and pass them all to Container.of.

        2) [unknown-key] A service has no key tags.
             a, at types.yml:4
           Remove it, and list the services where they are needed, as in args: [["@a", "@b"]].

        3) [unknown-key] A service has no key name.
             b, at types.yml:5
           The keys are type, package, as, factory, arguments, args, signature, configurator, lifetime, eager, unowned, alias, func, external.

        4) [unknown-parameter] There is no parameter m.
             argument 1 of c, at types.yml:6
           Add it under parameters, or write %% for a percent sign.

        5) [unknown-parameter] There is no parameter msg.
             argument 2 of c, at types.yml:6
           Did you mean msgs? For a percent sign, write %%.

        6) [unknown-parameter] There is no parameter DB_URL.
             argument 1 of d, at types.yml:7
           Add it under parameters, or write %env(DB_URL)% for an environment variable, or %% for a percent sign.
        """);
  }
}
