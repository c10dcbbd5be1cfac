package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How a key with no binding of its own finds an answer. */
class MatchingTest {
  interface Logger {}

  interface Sink<T> {}

  record FileLogger() implements Logger, Sink<String> {}

  record NullLogger() implements Logger {}

  record Service(Logger logger) {}

  @Test
  void aNameFindsItsBindingUnderAnySupertype() {
    record User(@Named("logger") Logger logger) {}
    Container container =
        container(
            b -> {
              b.bind(Key.of(FileLogger.class, "logger")).in(SINGLETON).declaredAt("app:1");
              b.bind(User.class);
            });
    assertThat(container.resolve("logger", Object.class))
        .isSameAs(container.resolve(User.class).logger);
    assertThat(refusal(() -> container.resolve("loger", Logger.class)))
        .hasMessage(
            """
        [missing] Nothing is bound to @Named("loger") Logger.
           @Named("logger") FileLogger is bound at app:1. Did you mean that?""");
    assertThat(refusal(() -> container.resolve("logger", String.class)))
        .hasMessage(
            """
        [wrong-type] The binding named "logger" is of type FileLogger, not String.
           It is bound at app:1. Ask for that type or a supertype, or bind @Named("logger") String.""");
  }

  @Test
  void aBindingCanBeOfferedUnderAllItsInterfaces() {
    Container container =
        container(
            b -> {
              b.bind(FileLogger.class).in(SINGLETON).asInterfaces();
              b.bind(Service.class);
            });
    assertThat(container.resolve(Service.class).logger)
        .isSameAs(container.resolve(new Key<Sink<String>>() {}));
    assertThat(container.find(new Key<Sink<Long>>() {})).isEmpty();
  }

  @Test
  void twoOffersAreAnErrorOnlyWhenAskedForAndNotSettled() {
    Wiring two =
        b -> {
          b.bind(FileLogger.class).asInterfaces();
          b.bind(NullLogger.class).asInterfaces();
        };
    assertThat(refusal(() -> container(two).find(Logger.class)).problem().code())
        .isEqualTo("ambiguous");
    assertThat(
            report(
                b -> {
                  b.install(two);
                  b.bind(Service.class);
                }))
        .isEqualTo(
            """
        1 problem in the wiring

        1) [ambiguous] 2 bindings could answer Logger.
             FileLogger, bound at here
             NullLogger, bound at here
           Bind Logger to the one that is meant.
        """);
    assertThat(
            Container.of(two, b -> b.bind(Logger.class).to(NullLogger.class)).resolve(Logger.class))
        .isEqualTo(new NullLogger());
  }

  @SuppressWarnings("UnusedTypeParameter") // It only tells keys apart.
  record Param<T>(String description) {}

  record Form(@Named("age") Param<Integer> age) {}

  static Fallback params(Lifetime lifetime) {
    return (key, binding) -> {
      if (key.rawType() != Param.class) {
        return false;
      }
      binding.toFactory(Logger.class, logger -> new Param<>(key.toString())).in(lifetime);
      return true;
    };
  }

  @Test
  void aFallbackGetsTheFullKeyAtStartOrLater() {
    Container container =
        container(
            b -> {
              b.bind(Logger.class).to(NullLogger.class);
              b.fallback(params(PER_DEPENDENCY));
              b.bind(Form.class);
            });
    assertThat(container.resolve(Form.class).age.description)
        .isEqualTo("@Named(\"age\") Param<Integer>");
    assertThat(container.resolve(new Key<Param<List<String>>>() {}).description)
        .isEqualTo("Param<List<String>>");
  }

  @Test
  void aFallbacksAnswerIsChecked() {
    assertThat(
            ChecksTest.claims(
                b -> {
                  b.fallback(params(PER_HTTP_REQUEST));
                  b.bind(Form.class).in(SINGLETON);
                }))
        .containsExactly(
            "[captive] Form (SINGLETON) would keep @Named(\"age\") Param<Integer> (PER_HTTP_REQUEST) after its request ends.",
            "[missing] Nothing is bound to Logger.");
    assertThat(
            ChecksTest.claims(
                b -> {
                  b.fallback((key, binding) -> binding.toInstance("text") != null);
                  b.bind(Service.class);
                }))
        .containsExactly("[unusable] Logger is bound to String, which is not of that type.");
    assertThat(
            refusal(
                    () ->
                        container(
                                b ->
                                    b.fallback(
                                        (key, binding) -> binding.toFactory(() -> "text") != null))
                            .resolve(Logger.class))
                .problem()
                .claim())
        .isEqualTo("The factory of Logger returned String, which is not of that type.");
  }

  interface Repo<T> {
    String describe();

    @Provides
    @Singleton
    static <T> Repo<T> of(Key<?> key, Sink<T> sink) {
      return () -> key + " into " + sink;
    }
  }

  @Test
  void aTypeCanProvideItself() {
    record Users(Repo<String> repo) {}
    Container container =
        container(
            b -> {
              b.bind(FileLogger.class).asInterfaces();
              b.bind(Users.class);
            });
    assertThat(container.resolve(Users.class).repo)
        .isSameAs(container.resolve(Users.class).repo)
        .extracting(Repo::describe)
        .isEqualTo("Repo<String> into FileLogger[]");
    assertThat(ChecksTest.claims(b -> b.bind(Users.class)))
        .containsExactly("[missing] Nothing is bound to Sink<String>.");
  }
}
