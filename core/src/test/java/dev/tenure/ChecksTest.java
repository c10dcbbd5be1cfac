package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChecksTest {
  interface Transport {}

  record Smtp() implements Transport {}

  record Connection() {}

  record Reports(Connection connection) {
    @Inject
    Reports {}
  }

  record ReportCache(Reports reports) {}

  record Sender(Transport transport) {}

  @Test
  void allProblemsAreReportedTogetherAndNothingIsBuilt() {
    Log log = new Log();
    assertThat(
            report(
                b -> {
                  log.bind(b, "eager").in(SINGLETON).eager();
                  b.bind(Key.of(Transport.class, "audit")).to(Smtp.class);
                  b.bind(Sender.class);
                  b.bind(Connection.class).in(PER_HTTP_REQUEST);
                  b.bind(ReportCache.class).in(SINGLETON);
                }))
        .isEqualTo(
            """
        2 problems in the wiring

        1) [captive] ReportCache (SINGLETON) would keep Connection (PER_HTTP_REQUEST) after its request ends.
             ReportCache, bound at here
             -> Reports, parameter 1 of ReportCache(Reports)
             -> Connection, parameter 1 of Reports(Connection)
           Inject Provider<Reports> into ReportCache, or make ReportCache PER_HTTP_REQUEST.

        2) [missing] Nothing is bound to Transport.
             Sender (here) -> Transport, parameter 1 of Sender(Transport)
           @Named("audit") Transport is bound at here. Did you mean that?
        """);
    assertThat(log.take()).isEmpty();
  }

  @Test
  void aPlaceIsTheLineOfTheCallToBind() {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    Graph graph = Container.check(b -> b.bind(Smtp.class));
    assertThat(graph.nodes().get(0).source()).contains("ChecksTest.java:" + (line + 1));
  }

  @Test
  void aSingletonCannotKeepASuppliedValueOrTheScope() {
    record Keeper(Optional<Connection> connection, Scope scope) {}
    assertThat(
            report(
                b -> {
                  b.bind(Connection.class).suppliedByScope();
                  b.bind(Keeper.class).in(SINGLETON);
                }))
        .isEqualTo(
            """
        2 problems in the wiring

        1) [captive] Keeper (SINGLETON) would keep Connection (supplied by the scope) after its request ends.
             Keeper, bound at here
             -> Connection, parameter 1 of Keeper(Optional<Connection>, Scope)
           Inject Provider<Optional<Connection>> into Keeper, or make Keeper PER_HTTP_REQUEST.

        2) [captive] Keeper (SINGLETON) would keep Scope (PER_HTTP_REQUEST) after its request ends.
             Keeper, bound at here
             -> Scope, parameter 2 of Keeper(Optional<Connection>, Scope)
           Inject Provider<Scope> into Keeper, or make Keeper PER_HTTP_REQUEST.
        """);
  }

  @Test
  void oneKeyMissingInTenPlacesIsOneProblem() {
    assertThat(
            report(
                b ->
                    IntStream.range(0, 10)
                        .forEach(
                            i ->
                                b.bind(Key.of(Sender.class, "s" + i))
                                    .toFactory(Transport.class, Sender::new)
                                    .declaredAt("s:" + i))))
        .isEqualTo(
            """
        1 problem in the wiring

        1) [missing] Nothing is bound to Transport.
             @Named("s0") Sender (s:0) -> Transport, parameter 1 of the factory at s:0
             @Named("s1") Sender (s:1) -> Transport, parameter 1 of the factory at s:1
             @Named("s2") Sender (s:2) -> Transport, parameter 1 of the factory at s:2
             @Named("s3") Sender (s:3) -> Transport, parameter 1 of the factory at s:3
             @Named("s4") Sender (s:4) -> Transport, parameter 1 of the factory at s:4
             and 5 more
           Bind it with to, toInstance or toFactory.
        """);
  }

  @Test
  void aProviderOfAMissingKeyIsMissingToo() {
    record Lazy(Provider<Transport> transport) {}
    assertThat(
            report(
                b -> {
                  b.bind(Lazy.class);
                  b.bind(Smtp.class);
                }))
        .isEqualTo(
            """
        1 problem in the wiring

        1) [missing] Nothing is bound to Transport.
             Lazy (here) -> Transport, parameter 1 of Lazy(Provider<Transport>)
           Smtp is bound at here. Bind Transport to it.
        """);
  }

  record Repo<T>(Optional<T> sample) {}

  @Test
  void anotherTypeArgumentOrASimilarNameIsANearMiss() {
    record Orders(Repo<Integer> repo, @Named("grete") String greeting) {}
    assertThat(
            report(
                b -> {
                  b.bind(new Key<Repo<String>>() {});
                  b.bind(Key.of(String.class, "Grete")).toInstance("hello");
                  b.bind(Orders.class);
                }))
        .contains(
            "Repo<String> is bound at here. Did you mean that?",
            "@Named(\"Grete\") String is bound at here. Did you mean that?");
  }

  @Test
  void whatNeedsAKeyIsNeverOfferedInItsPlace() {
    record Retrying(Transport inner) implements Transport {}
    assertThat(report(b -> b.bind(Retrying.class)))
        .endsWith("Bind it with to, toInstance or toFactory.\n");
  }

  record A(B b) {
    @Inject
    A {}
  }

  record B(C c) {
    @Inject
    B {}
  }

  record C(A a) {}

  @Test
  void aLoopIsListedInOrder() {
    assertThat(
            report(
                b -> {
                  b.bind(A.class);
                  b.bind(C.class).toFactory(A.class, C::new);
                }))
        .isEqualTo(
            """
        1 problem in the wiring

        1) [cycle] A needs itself in order to be built.
             A, bound at here
             -> B, parameter 1 of A(B)
             -> C, parameter 1 of B(C)
             -> A, parameter 1 of the factory at here
           Inject a Provider at one of these steps, and call it after construction.
        """);
  }

  record Hen(Provider<Egg> egg) {}

  record Egg(Hen hen) {
    @Inject
    Egg {}
  }

  @Test
  void aLoopThroughAProviderIsAccepted() {
    try (Container container = container(b -> b.bind(Hen.class).in(SINGLETON))) {
      Hen hen = container.resolve(Hen.class);
      assertThat(hen.egg.get().hen).isSameAs(hen);
    }
  }

  @Test
  void aKeyBoundTwiceNamesBothPlaces() {
    assertThat(
            report(
                b -> {
                  b.bind(Smtp.class).declaredAt("one:1");
                  b.bind(Smtp.class).declaredAt("two:2");
                }))
        .isEqualTo(
            """
        1 problem in the wiring

        1) [duplicate] Smtp is bound twice.
             Smtp, bound at one:1
             Smtp, bound at two:2
           Remove one, tell them apart with a qualifier, or replace one with overriddenBy.
        """);
  }

  @SuppressWarnings("ClassCanBeStatic")
  class Inner {}

  static class Undecided {
    Undecided() {}

    Undecided(int n) {}
  }

  @SuppressWarnings({"InjectOnFinalField", "JavaxInjectOnFinalField", "UnnecessaryAssignment"})
  static class Frozen {
    @Inject final Smtp smtp = null;
  }

  static class Generic<T> {
    @Inject T value;
  }

  static class Callback {
    @PostConstruct
    void start(int n) {}
  }

  @jakarta.inject.Scope
  @Retention(RetentionPolicy.RUNTIME)
  @interface Session {}

  @Session
  static class InSession {}

  @Test
  void unusableClassesSayWhy() {
    assertThat(
            claims(
                b ->
                    Stream.of(
                            Transport.class,
                            Inner.class,
                            Undecided.class,
                            Frozen.class,
                            Generic.class,
                            Callback.class,
                            InSession.class)
                        .forEach(b::bind)))
        .containsExactly(
            "[unusable] Transport is an interface, so it cannot be constructed.",
            "[unusable] Inner is an inner class, so it needs the code around it to be constructed.",
            "[unusable] Undecided has 2 constructors, and none has @Inject.",
            "[unusable] Frozen.smtp has @Inject, but is final.",
            "[unusable] The type T of field Generic.value has a type variable that nothing determines.",
            "[unusable] Callback.start(int) has @PostConstruct, but is static or takes parameters.",
            "[unusable] InSession has @dev.tenure.ChecksTest$Session, which is not one of Tenure's lifetimes.");
  }

  static class Legacy {
    @javax.inject.Inject Smtp smtp;
  }

  @Test
  void anAnnotationFromTheWrongPackageIsNotIgnored() {
    assertThat(claims(b -> b.bind(Legacy.class)))
        .containsExactly(
            "[unusable] Legacy.smtp has @javax.inject.Inject, which Tenure does not read.");
  }

  @Test
  void optionsThatCouldNeverTakeEffectAreProblems() {
    assertThat(
            claims(
                b -> {
                  b.bind(Short.class).toInstance(null);
                  b.bind(Byte.class).toInstance((byte) 1).toFactory(() -> (byte) 2);
                  b.bind(Smtp.class).eager();
                  b.bind(String.class).toInstance("").in(PER_HTTP_REQUEST);
                  b.bind(Long.class).toInstance(1L).onClose((n, outcome) -> {});
                  b.bind(Connection.class).in(SINGLETON).onSuccess(connection -> {});
                  b.bind(Transport.class).to(Smtp.class).injectMembers();
                  b.extend(Smtp.class).in(SINGLETON);
                }))
        .containsExactly(
            "[invalid] Smtp is extended with a target, a lifetime or an option, which only its binding can set.",
            "[invalid] Short is bound to null.",
            "[invalid] Byte is given two targets.",
            "[invalid] Smtp is eager, but it is PER_DEPENDENCY.",
            "[invalid] String is given ready, so it cannot be PER_HTTP_REQUEST.",
            "[invalid] Long has an onClose hook, but Tenure never closes it.",
            "[invalid] Connection has an onSuccess hook, but a singleton belongs to no work that could succeed.",
            "[invalid] Transport has injectMembers(), but is neither an instance nor a factory's result.");
  }

  @Test
  void ownRulesAndReportedProblemsStandBesideTheBuiltInOnes() {
    assertThat(
            claims(
                b -> {
                  b.bind(Sender.class);
                  b.report(new Problem("mine", "Said so.", List.of(), ""));
                  b.rule(
                      graph ->
                          graph.nodes().stream()
                              .map(
                                  node ->
                                      new Problem(
                                          "naming",
                                          node + " is badly named.",
                                          List.of(),
                                          "Rename it."))
                              .toList());
                  b.rule(
                      graph -> {
                        throw new IllegalStateException("bug");
                      });
                }))
        .containsExactly(
            "[mine] Said so.",
            "[missing] Nothing is bound to Transport.",
            "[naming] Sender is badly named.",
            "[failed] The rule at here failed: java.lang.IllegalStateException: bug");
  }

  static class Growing<T> {
    @Inject Provider<Growing<List<T>>> next;

    @Inject
    Growing() {}
  }

  @Test
  void endlessGenericRecursionIsAProblem() {
    assertThat(claims(b -> b.bind(new Key<Growing<String>>() {})))
        .containsExactly("[too-deep] Growing is needed with more than 14 types nested in one key.");
  }

  static List<String> claims(Wiring wiring) {
    WiringException e = (WiringException) catchThrowable(() -> container(wiring));
    return e.problems().stream().map(p -> Harness.here("[" + p.code() + "] " + p.claim())).toList();
  }
}
