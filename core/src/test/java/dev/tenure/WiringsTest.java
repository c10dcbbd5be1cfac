package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import jakarta.inject.Singleton;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WiringsTest {
  interface Transport {
    String name();
  }

  record Smtp(String name) implements Transport {}

  record Mailer(Transport transport) {
    @Inject
    Mailer {}
  }

  record App(Mailer mailer) {}

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Colour {
    String value() default "red";
  }

  static class MailWiring implements Wiring {
    @Override
    public void declare(Binder b) {
      b.bind(App.class);
    }

    @Provides
    @Singleton
    Transport transport(@Named("host") String host) {
      return new Smtp(host);
    }

    @Provides
    @Named("host")
    static String host() {
      return "mail";
    }

    @Provides
    @Colour
    int red() {
      return 1;
    }

    @Provides
    @Colour("blue")
    int blue() {
      return 2;
    }

    @Provides
    List<String> many(
        @Colour int a,
        @Colour("red") int b,
        @Colour("blue") int c,
        Transport d,
        Transport e,
        Mailer f) {
      return List.of(a + " " + b + " " + c + " " + (d == e) + " " + f.transport.name());
    }
  }

  @Test
  void providerMethodsTakeQualifiersLifetimesAndAnyNumberOfDependencies() {
    Container container = container(new MailWiring());
    assertThat(container.resolve(new Key<List<String>>() {})).containsExactly("1 1 2 true mail");
    assertThat(container.resolve(Key.of(int.class, Colour.class))).isEqualTo(1);
    assertThat(container.graph().node(Key.of(Transport.class)).orElseThrow().source())
        .contains("MailWiring.transport(String)");
  }

  @Test
  void theSameWiringIsInstalledOnce() {
    AtomicInteger runs = new AtomicInteger();
    Wiring shared = b -> runs.incrementAndGet();
    Container.of(shared, new MailWiring(), b -> b.install(shared), b -> b.install(new MailWiring()))
        .close();
    assertThat(runs).hasValue(1);
  }

  @Test
  void theLastOverrideWins() {
    Wiring wiring =
        new MailWiring()
            .overriddenBy(b -> b.bind(Transport.class).toInstance(() -> "first"))
            .overriddenBy(b -> b.bind(Transport.class).toInstance(() -> "second"));
    assertThat(container(wiring).resolve(App.class).mailer.transport.name()).isEqualTo("second");
  }

  @Test
  void aClassThatWasPickedUpCanBeOverridden() {
    Mailer fake = new Mailer(() -> "fake");
    assertThat(
            container(new MailWiring().overriddenBy(b -> b.bind(Mailer.class).toInstance(fake)))
                .resolve(App.class)
                .mailer)
        .isSameAs(fake);
  }

  @Test
  void aNamedBindingCanBeOverriddenUnderASupertype() {
    Wiring base = b -> b.bind(Key.of(Smtp.class, "mail")).toInstance(new Smtp("real"));
    assertThat(
            container(
                    base.overriddenBy(
                        b -> b.bind(Key.of(Transport.class, "mail")).toInstance(() -> "fake")))
                .resolve("mail", Transport.class)
                .name())
        .isEqualTo("fake");
  }

  @Test
  void overridingNothingIsAProblem() {
    assertThat(
            report(
                new MailWiring()
                    .overriddenBy(
                        b -> b.bind(Key.of(Transport.class, "typo")).toInstance(() -> ""))))
        .isEqualTo(
            """
        1 problem in the wiring

        1) [override] @Named("typo") Transport is overridden, but the wiring has no such binding.
             @Named("typo") Transport, bound at here
           Check its type and qualifier, or move it out of the overrides.
        """);
  }

  @Test
  void aFactoryTakesUpToFiveClassesInOrder() {
    Container container =
        container(
            b -> {
              b.bind(byte.class).toInstance((byte) 1);
              b.bind(Short.class).toFactory(Byte.class, a -> (short) (a + 1));
              b.bind(Integer.class).toFactory(Byte.class, Short.class, (a, c) -> a + c);
              b.bind(Long.class)
                  .toFactory(
                      Byte.class,
                      Short.class,
                      int.class,
                      (a, c, d) -> (long) (a * 0 + c * 0 + d + 1));
              b.bind(Double.class)
                  .toFactory(
                      Byte.class, Short.class, Integer.class, Long.class, (a, c, d, e) -> e + 1.0);
              b.bind(String.class)
                  .toFactory(
                      Byte.class,
                      Short.class,
                      Integer.class,
                      Long.class,
                      Double.class,
                      (a, c, d, e, f) -> "" + a + c + d + e + f);
            });
    assertThat(container.resolve(String.class)).isEqualTo("12345.0");
    String invoked =
        container.invoke(
            byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Double.class,
            (a, c, d, e, f) -> "" + a + c + d + e + f);
    assertThat(invoked).isEqualTo("12345.0");
  }

  static <T> Key<List<T>> keyWithVariable() {
    return new Key<List<T>>() {};
  }

  @Test
  void keysAreEqualHoweverTheyAreWritten() {
    assertThat(Key.of(int.class))
        .isEqualTo(new Key<Integer>() {})
        .hasSameHashCodeAs(Key.of(Integer.class));
    assertThat(Key.of(String.class, "a").asOptional())
        .isEqualTo(new Key<Optional<String>>() {}.named("a"))
        .hasToString("@Named(\"a\") Optional<String>");
    assertThat(new Key<Map<? extends Number, List<String>[]>>() {})
        .hasToString("Map<? extends Number, List<String>[]>");
    assertThatThrownBy(WiringsTest::keyWithVariable)
        .hasMessage("List<T> has a type variable, so it cannot be a key.");
    assertThatThrownBy(() -> Key.of(String.class, Deprecated.class))
        .hasMessage("@Deprecated is not a qualifier. Annotate it with @Qualifier.");
  }
}
