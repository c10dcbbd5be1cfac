package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FunctionsTest {
  record Visit(int number) {}

  record Style(String mark) {}

  final Log log = new Log();
  final AtomicInteger visits = new AtomicInteger();
  final Wiring wiring =
      b -> {
        b.bind(Log.class).toInstance(log);
        b.bind(Visit.class).toFactory(() -> new Visit(visits.incrementAndGet()));
        b.bind(Style.class).toInstance(new Style("!")).afterUse(style -> log.add("saved"));
      };
  final Container container = container(wiring);

  static class Greetings {
    String greet(Visit visit, String name, Style style) {
      return visit.number + name + style.mark;
    }

    String both(String first, Visit visit, String last) {
      return first + " " + last;
    }

    String unbound(String name, Thread thread) {
      return name;
    }

    void fail(Visit visit) throws IOException {
      throw new IOException("own");
    }

    static int count(Visit visit) {
      return visit.number;
    }
  }

  interface Greeter {
    String greet(String name);

    default String twice(String name) {
      return greet(name) + greet(name);
    }
  }

  @Test
  void aFunctionsOwnExceptionIsToldApartFromAFailureToResolve() {
    IOException own = new IOException();
    assertThatThrownBy(
            () ->
                container.run(
                    Style.class,
                    style -> {
                      throw own;
                    }))
        .isSameAs(own);
    assertThat(
            refusal(
                    () ->
                        container.run(
                            Visit.class, Runnable.class, (visit, missing) -> log.add("ran")))
                .key())
        .isEqualTo(Key.of(Runnable.class));
    assertThat(log.take()).isEmpty();
    assertThat(visits).hasValue(0);
  }

  @Test
  void afterUseRunsOnceAfterEachSuccessfulInvokeThatTookTheObject() {
    container.run(Style.class, Style.class, (a, b) -> log.add("used"));
    container.resolve(Style.class);
    container.run(Visit.class, visit -> log.add("other"));
    assertThat(log.take()).isEqualTo("used saved other");
  }

  @Test
  void aMethodIsInvokedByName() {
    assertThat(container.invoke(Greetings.class, "count")).isEqualTo(1);
    assertThatThrownBy(() -> container.invoke(new Greetings(), "fail"))
        .isInstanceOf(CallbackException.class)
        .hasCauseInstanceOf(IOException.class);
    assertThat(refusal(() -> container.invoke(new Greetings(), "gret")))
        .hasMessage("[unusable] Greetings has no method named gret.\n   Check the spelling.");
  }

  static class Fields {
    @Inject Visit visit;
  }

  @Test
  void aParameterObjectIsFilledFromTheContainer() {
    record Parameters(Visit visit, Style style) {}
    container.run(
        Parameters.class,
        Fields.class,
        (parameters, fields) ->
            log.add(parameters.visit.number + parameters.style.mark + fields.visit.number));
    assertThat(log.take()).isEqualTo("1!2");
  }

  @Test
  void curryingResolvesTheOtherParametersOnce() {
    Greeter greeter = container.curry(Greeter.class, new Greetings(), "greet");
    assertThat(greeter.greet("Ann") + greeter.twice("Bo")).isEqualTo("1Ann!1Bo!1Bo!");
    assertThat(greeter).hasToString("Greeter implemented by Tenure");
    assertThat(
            container
                .curry(new Key<Function<String, String>>() {}, new Greetings(), "greet")
                .apply("Cy"))
        .isEqualTo("2Cy!");
  }

  interface Reversed {
    String call(String last, String first);
  }

  interface Ordered {
    String call(String a, String b);
  }

  @Test
  void argumentsOfOneTypeGoByNameOrElseByOrder() {
    assertThat(container.curry(Reversed.class, new Greetings(), "both").call("L", "F"))
        .isEqualTo("F L");
    assertThat(container.curry(Ordered.class, new Greetings(), "both").call("A", "B"))
        .isEqualTo("A B");
  }

  @Test
  void curryingNeverGuesses() {
    assertThat(
            refusal(() -> container.curry(Greeter.class, new Greetings(), "unbound"))
                .problem()
                .claim())
        .isEqualTo("Nothing is bound to Thread.");
    assertThat(
            refusal(() -> container.curry(Greeter.class, new Greetings(), "both"))
                .problem()
                .claim())
        .isEqualTo(
            "More than one parameter of Greetings.both(String, Visit, String) could take the String from parameter 1 of Greeter.greet(String).");
    assertThat(
            refusal(() -> container.curry(Ordered.class, new Greetings(), "greet"))
                .problem()
                .claim())
        .startsWith("No parameter of Greetings.greet(Visit, String, Style) is left for the String");
    assertThat(
            refusal(() -> container.curry(Greeter.class, new Greetings(), "fail"))
                .problem()
                .claim())
        .isEqualTo("Greeter.greet(String) returns String, but Greetings.fail(Visit) returns void.");
  }

  interface Payment {}

  record Card(Visit visit, long amount, Log log) implements Payment, AutoCloseable {
    @Override
    public void close() {
      log.add("-" + amount);
    }
  }

  interface Payments {
    Payment create(long amount);
  }

  @Test
  void anAssistedFactoryResolvesOnEachCallAndItsProductsCloseWithTheScope() {
    try (Container own =
            container(
                b -> {
                  b.install(wiring);
                  b.bind(Payments.class).toAssistedFactory(Card.class).in(SINGLETON);
                });
        Scope scope = own.openScope()) {
      Payments payments = scope.resolve(Payments.class);
      assertThat(List.of(payments.create(5), payments.create(6)))
          .containsExactly(new Card(new Visit(1), 5, log), new Card(new Visit(2), 6, log));
    }
    assertThat(log.take()).isEqualTo("-6 -5");
  }

  @Test
  void anAssistedFactoryIsCheckedAtStart() {
    assertThat(
            report(
                b -> {
                  b.bind(Log.class);
                  b.bind(Payments.class).toAssistedFactory(Card.class);
                }))
        .contains("Payments (here) -> Card -> Visit, parameter 1 of Card(Visit, long, Log)");
    assertThat(ChecksTest.claims(b -> b.bind(Payments.class).toAssistedFactory()))
        .containsExactly("[unusable] Payment is an interface, so it cannot be constructed.");
  }
}
