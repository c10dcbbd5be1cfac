package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.report;
import static dev.tenure.Harness.warnings;
import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The seams for other frameworks' classes, and for subclasses. */
class BridgesTest {
  static final Key<String> FIRST = Key.of(String.class, "first");
  static final Key<String> SECOND = Key.of(String.class, "second");

  final List<String> events = new ArrayList<>();
  final Wiring inputs =
      b -> {
        b.bind(List.class).toInstance(events);
        b.bind(FIRST).toFactory(() -> noted("first"));
        b.bind(SECOND).toFactory(() -> noted("second"));
      };

  private String noted(String event) {
    events.add(event);
    return event;
  }

  static class Foreign implements AutoCloseable {
    final List<String> events;
    String field;

    Foreign(List<String> events) {
      this.events = events;
      events.add("constructed");
    }

    Foreign() {
      throw new AssertionError();
    }

    void set(String value) {
      events.add("set " + field + " " + value);
    }

    @PostConstruct
    void start() {
      events.add("started");
    }

    @Override
    public void close() {
      events.add("closed");
    }
  }

  private Construction foreign(Lifetime lifetime, boolean lifeCycle) throws Exception {
    return new Construction(
        Foreign.class.getDeclaredConstructor(List.class),
        List.of(
            Foreign.class.getDeclaredField("field"),
            Foreign.class.getDeclaredMethod("set", String.class)),
        List.of(Key.of(List.class), FIRST, SECOND),
        object -> events.add("heard"),
        lifetime,
        lifeCycle);
  }

  @Test
  void withoutTheLifeCycleMembersComeInTurnAndNothingIsClosed() throws Exception {
    Construction how = foreign(SINGLETON, false);
    try (Container container =
        container(
            b -> {
              b.install(inputs);
              b.bind(Foreign.class).toConstruction(how);
            })) {
      assertThat(container.resolve(Foreign.class)).isSameAs(container.resolve(Foreign.class));
    }
    assertThat(events)
        .containsExactly("constructed", "first", "second", "set first second", "heard");
  }

  @Test
  void withoutTheLifeCycleASingletonsMembersMayLookItUp() throws Exception {
    AtomicReference<Container> container = new AtomicReference<>();
    List<Object> seen = new ArrayList<>();
    Construction how =
        new Construction(
            Visit.class.getDeclaredConstructor(),
            List.of(),
            List.of(),
            object -> seen.add(container.get().resolve(Visitor.class)),
            PER_DEPENDENCY,
            false);
    container.set(
        container(
            b -> {
              b.bind(Visit.class).toConstruction(how);
              b.bind(Visitor.class).to(Visit.class).in(SINGLETON);
            }));
    assertThat(List.of(container.get().resolve(Visitor.class))).isEqualTo(seen);
  }

  @Test
  void aDialectReadsAClassBeforeTenureDoes() throws Exception {
    Construction how = foreign(PER_DEPENDENCY, true);
    Container container =
        container(
            b -> {
              b.install(inputs);
              b.bind(Foreign.class);
              b.dialect(type -> Optional.of(how).filter(unused -> type.rawType() == Foreign.class));
            });
    container.run(Foreign.class, foreign -> events.add("used"));
    assertThat(events)
        .containsExactly(
            "first",
            "second",
            "constructed",
            "set first second",
            "heard",
            "started",
            "used",
            "closed");
  }

  static class Amended {
    final List<String> events;

    Amended(List<String> events, Integer absent) {
      this.events = events;
      events.add("constructed with " + absent);
    }

    @Inject
    void set(String value) {
      events.add("set " + value);
    }

    @PostConstruct
    void start() {
      events.add("started");
    }
  }

  @Test
  void aDialectAddsToAClassThatItDoesNotRead() {
    Dialect dialect =
        new Dialect() {
          @Override
          public Optional<Construction> read(Key<?> type) {
            return Optional.empty();
          }

          @Override
          public Optional<Key<?>> keyOf(Parameter parameter) {
            return Optional.of(
                parameter.getType() == String.class ? SECOND : Key.of(parameter.getType()));
          }

          @Override
          public Optional<Consumer<Object>> afterMembers(Class<?> type) {
            return Optional.of(object -> events.add("heard"));
          }
        };
    container(
            b -> {
              b.install(inputs);
              b.bind(Integer.class).toFactory(() -> null).mayBeAbsent();
              b.bind(Amended.class);
              b.dialect(dialect);
            })
        .run(Amended.class, amended -> events.add("used"));
    assertThat(events)
        .containsExactly(
            "second", "constructed with null", "set second", "heard", "started", "used");
  }

  @Test
  void aConstructionNeedsAKeyForEachPoint() {
    assertThatThrownBy(
            () ->
                new Construction(
                    Foreign.class.getDeclaredConstructor(List.class),
                    List.of(),
                    List.of(),
                    null,
                    SINGLETON,
                    true))
        .hasMessage("dev.tenure.BridgesTest$Foreign needs 1 keys, not 0.");
  }

  @Test
  void aMethodIsCalledWithTheGivenKeys() throws Exception {
    Method concat = String.class.getMethod("concat", String.class);
    Container container =
        container(
            b -> {
              b.install(inputs);
              b.bind(String.class).toMethod("the ", concat, List.of(SECOND));
            });
    assertThat(container.resolve(String.class)).isEqualTo("the second");
  }

  @Test
  void anActionAfterAllSeesLaterWiringsAndCompletesItsBinding() {
    Wiring bridge =
        b -> {
          Binding<String> begun = b.bind(String.class);
          b.afterAll(
              () ->
                  begun.toInstance(
                      b.isBound(FIRST)
                          + " "
                          + b.isBound(new Key<Set<Integer>>() {})
                          + " "
                          + b.isBound(Key.of(Long.class))));
        };
    assertThat(
            Container.of(bridge, inputs, b -> b.contribute(Integer.class).toInstance(1))
                .resolve(String.class))
        .isEqualTo("true true false");
  }

  interface Visitor {}

  static class Visit implements Visitor {}

  @Singleton
  record Keeper(Visitor visitor) {}

  final Wiring captive =
      b -> {
        b.bind(Visit.class)
            .in(PER_HTTP_REQUEST)
            .mayBeCaptive(
                () -> {
                  throw new IllegalStateException("outside");
                });
        b.bind(Visitor.class).to(Visit.class);
        b.bind(Keeper.class);
      };

  @Test
  void aCaptiveIsThatOfTheScopeInWhichItsHolderIsBuilt() {
    Container container = container(captive);
    assertThat(refusal(() -> container.resolve(Keeper.class))).hasRootCauseMessage("outside");
    try (Scope scope = container.openScope()) {
      assertThat(scope.resolve(Keeper.class).visitor()).isSameAs(scope.resolve(Visit.class));
    }
    assertThat(warnings(container))
        .isEqualTo(
            """
            [captive] Keeper (SINGLETON) would keep Visit (PER_HTTP_REQUEST) after its request ends.
                 Keeper, bound at here
                 -> Visitor, parameter 1 of Keeper(Visitor)
                 -> Visit, the target of Visitor
               Inject Provider<Visitor> into Keeper, or make Keeper PER_HTTP_REQUEST.
            """);
  }

  @Test
  void outsideAScopeEachPointAsksForItsOwnStandIn() {
    record Two(Visit first, Visit second) {}
    Container container =
        container(
            b -> {
              b.bind(Visit.class).in(PER_HTTP_REQUEST).mayBeCaptive(Visit::new);
              b.bind(Two.class);
            });
    Two outside = container.resolve(Two.class);
    assertThat(outside.first()).isNotSameAs(outside.second());
    container.run(Two.class, inside -> assertThat(inside.first()).isSameAs(inside.second()));
  }

  @Test
  void onlyAPerRequestBindingMayBeCaptive() {
    assertThat(report(b -> b.bind(Visit.class).mayBeCaptive(Visit::new)))
        .contains(
            "Visit has mayBeCaptive(), but does not itself build an object for each request.");
  }

  static class Greeter {
    @Inject List<?> unused;
  }

  static class Plain {
    String word() {
      return "plain";
    }
  }

  static class Fancy extends Plain {
    final String word;

    Fancy(String word) {
      this.word = word;
    }

    @Override
    String word() {
      return word;
    }
  }

  static final class Fancier implements Subclasser {
    @Override
    public Optional<Subclass> subclass(
        Key<?> binding, Constructor<?> constructor, Consumer<Problem> warnings) {
      return Optional.of(new Subclass(Fancy.class.getDeclaredConstructors()[0], List.of(FIRST)))
          .filter(unused -> constructor.getDeclaringClass() == Plain.class);
    }

    @Override
    public List<Problem> notConstructed(Key<?> binding, Class<?> type) {
      return type == Plain.class
          ? List.of(new Problem("plain", binding + " stays plain.", List.of(), ""))
          : List.of();
    }
  }

  @Test
  void aSubclassIsBuiltWithDependenciesOfItsOwnAndOnlyWhereItIsDeclared() {
    Container parent =
        container(
            b -> {
              b.install(inputs);
              b.bind(Plain.class);
            });
    assertThat(parent.child(b -> b.subclass(new Fancier())).resolve(Plain.class).word())
        .isEqualTo("first");
    assertThat(parent.resolve(Plain.class).word()).isEqualTo("plain");
    assertThat(
            report(
                b -> {
                  b.subclass(new Fancier());
                  b.bind(Plain.class);
                }))
        .contains("Plain (here) -> @Named(\"first\") String, added by the subclass of Plain");
  }

  @Test
  void aSubclasserHearsOfWhatTenureDoesNotConstruct() {
    Wiring fancier = b -> b.subclass(new Fancier());
    assertThat(
            report(
                b -> {
                  b.install(fancier);
                  b.bind(Object.class).toInstance(new Plain());
                }))
        .contains("[plain] Object stays plain.");
    Container container =
        container(
            b -> {
              b.install(fancier);
              b.bind(Object.class).toFactory(Plain::new);
            });
    container.resolve(Object.class);
    assertThat(warnings(container)).isEqualTo("[plain] Object stays plain.\n");
  }

  @Test
  void anAcknowledgedBindingIsNotWarnedOf() {
    assertThat(warnings(b -> b.bind(Greeter.class).toFactory(Greeter::new)))
        .startsWith("[ignored] @Inject in Greeter");
    assertThat(warnings(b -> b.bind(Greeter.class).toFactory(Greeter::new).acknowledged()))
        .isEmpty();
  }
}
