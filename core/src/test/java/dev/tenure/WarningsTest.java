package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.warnings;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** What has no effect, in a program that may be working, is said once and can stop the start. */
@SuppressWarnings({
  "OverridesJavaxInjectableMethod",
  "JavaxInjectOnAbstractMethod",
  "InjectScopeAnnotationOnInterfaceOrAbstractClass",
  "MisplacedScopeAnnotations",
  "QualifierOrScopeOnInjectMethod",
  "UnnecessaryQualifier",
  "InjectScopeOrQualifierAnnotationRetention",
  "ScopeOrQualifierAnnotationRetention"
})
class WarningsTest {
  final Log log = new Log();

  private static List<String> claims(Wiring wiring) {
    return container(wiring).graph().warnings().stream().map(Problem::claim).toList();
  }

  @Singleton
  interface Cache {}

  static class MapCache implements Cache {}

  final Wiring cache = b -> b.bind(Cache.class).to(MapCache.class);

  @Test
  void aWarningIsListedAndLoggedOnceEvenWithChildren() {
    List<String> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.tenure");
    java.util.logging.Filter before = logger.getFilter();
    logger.setFilter(entry -> !logged.add(entry.getMessage() + "\n"));
    try {
      assertThat(Container.check(cache).warnings()).hasSize(1);
      String listed = warnings(container(cache).child(b -> {}));
      assertThat(logged).containsExactly(listed);
      assertThat(listed)
          .isEqualTo(
              """
              [ignored] @Singleton on Cache has no effect: a lifetime is read only from the class that is constructed, or from a @Provides method.
                 Move it there, or bind the key with in().
              """);
    } finally {
      logger.setFilter(before);
    }
  }

  @Test
  void strictlyItIsAProblemUnlessItsFixIsFollowedOrItIsAcknowledged() {
    Problem own = new Problem("own", "Something is odd.", List.of(), "");
    assertThat(
            catchThrowableOfType(
                    WiringException.class,
                    () -> Container.of(cache, b -> b.warn(own), Binder::strict))
                .problems())
        .map(Problem::code)
        .containsExactly("own", "ignored");
    assertThat(claims(b -> b.bind(Cache.class).to(MapCache.class).in(SINGLETON))).isEmpty();
    assertThat(
            Container.check(cache, Binder::strict, b -> b.acknowledge(Singleton.class)).warnings())
        .isEmpty();
  }

  @Singleton
  abstract static class Base {}

  static class Derived extends Base {
    @Inject @Singleton Log log;
  }

  @Singleton
  record Ticket(String name) {}

  interface Tickets {
    Ticket create(String name);
  }

  @Test
  void lifetimesThatAreNotRead() {
    assertThat(
            claims(
                b -> {
                  b.bind(Log.class).toInstance(log);
                  b.bind(Derived.class);
                  b.bind(Tickets.class).toAssistedFactory();
                  b.bind(Ticket.class).toFactory(() -> new Ticket(""));
                }))
        .map(
            claim ->
                claim.replace(
                    "is read only from the class that is constructed, or from a @Provides method.",
                    "..."))
        .containsExactly(
            "@Singleton in Derived has no effect: a lifetime ...",
            "@Singleton on Base has no effect: a lifetime ...",
            "@Singleton on Ticket has no effect: a lifetime ...",
            "@Singleton on Ticket has no effect: a decorator or an assisted product has no lifetime of its own.");
  }

  interface Starts {
    @PostConstruct
    default void start() {}
  }

  static class Parent implements Starts {
    @Inject static Log shared;

    @Named("forgotten")
    Integer number;

    @Inject
    void setLog(Log log) {}

    @PreDestroy
    void stop() {}

    @Provides
    String misplaced() {
      return "";
    }
  }

  @Named("child")
  static class Child extends Parent {
    @Override
    void setLog(Log log) {}

    @Override
    void stop() {}
  }

  @Test
  void membersThatAreNeverCalledOrSet() {
    assertThat(warnings(b -> b.bind(Child.class)))
        .isEqualTo(
            """
            [ignored] @Inject in Parent has no effect: static members are not injected.
                 Parent.shared
               Name the class in injectStatics(), or remove static.
            [ignored] @Provides in Parent has no effect: it counts only on a method of a Wiring, or on a static method that returns its own class.
                 Parent.misplaced()
               Move the method; in a Kotlin companion object, add @JvmStatic.
            [ignored] @Named in Parent has no effect: no injection point of the class has that qualifier.
                 Parent.number
               Add @Inject, or move the qualifier to the parameter that it is for.
            [ignored] @PostConstruct in Starts has no effect: it is not read from an interface.
                 Starts.start()
               Put it on the class's own method.
            [ignored] @Inject in Parent has no effect: the method is overridden without it.
                 Parent.setLog(Log)
               Repeat it on the override.
            [ignored] @PreDestroy in Parent has no effect: the method is overridden without it.
                 Parent.stop()
               Repeat it on the override.
            [ignored] @Named on Child has no effect: a qualifier on a class binds nothing.
               Bind the class under a key with that qualifier.
            """);
  }

  static class Production implements Wiring {
    @Override
    public void declare(Binder b) {}

    @Provides
    String name() {
      return "production";
    }
  }

  static class Staging extends Production {
    @Override
    String name() {
      return "staging";
    }
  }

  @Test
  void aProviderMethodThatIsOverriddenWithoutItsAnnotation() {
    assertThat(claims(new Staging()))
        .containsExactly(
            "@Provides in Production has no effect: the method is overridden without it.");
  }

  static class Filled implements Runnable {
    int injections;

    @Inject Log log;

    @Inject
    void count() {
      injections++;
    }

    @Override
    public void run() {}
  }

  @Test
  void membersOfAnObjectThatTenureDoesNotConstruct() {
    String claim = "@Inject in Filled has no effect: Tenure does not construct the object.";
    Wiring instance = b -> b.bind(Filled.class).toInstance(new Filled());
    assertThat(claims(instance)).containsExactly(claim);
    assertThat(claims(b -> b.bind(Filled.class).toFactory(Filled::new))).containsExactly(claim);
    assertThat(claims(instance.overriddenBy(b -> b.bind(Filled.class).toInstance(new Filled()))))
        .isEmpty();

    Container container =
        container(b -> b.bind(Runnable.class).toFactory(Filled::new).injectMembers());
    container.resolve(Runnable.class);
    assertThat(warnings(container))
        .isEqualTo(
            """
            [ignored] injectMembers() fills the members of Runnable, but the factory returned Filled, which has more.
                 Filled.count()
                 Filled.log
               Bind that class to the factory, and Runnable to that class.
            """);
  }

  @Test
  void oneInstanceUnderSeveralKeysIsInjectedOnce() {
    Filled filled = new Filled();
    Container container =
        container(
            b -> {
              b.strict();
              b.bind(Log.class).toInstance(log);
              b.bind(Filled.class).toInstance(filled).injectMembers();
              b.bind(Runnable.class).toInstance(filled).injectMembers();
              b.bind(Object.class).toInstance(filled);
            });
    container.child(b -> b.contribute(Runnable.class).toInstance(filled).injectMembers());
    assertThat(filled.injections).isEqualTo(1);
  }

  @Test
  void anOnSuccessHookOnWhatASingletonHolds() {
    assertThat(
            warnings(
                b -> {
                  log.bind(b, "tx").onSuccess(log::commit);
                  log.bind(b, "repo", "tx");
                  log.bind(b, "service", "repo").in(SINGLETON);
                }))
        .isEqualTo(
            """
            [ignored] The onSuccess hook of @Named("tx") Probe never runs for the one that @Named("service") Probe (SINGLETON) holds.
                 @Named("service") Probe, bound at here
                 -> @Named("repo") Probe, parameter 1 of the factory at here
                 -> @Named("tx") Probe, parameter 1 of the factory at here
               Inject @Named("repo") Provider<Probe> into @Named("service") Probe, and call it within a scope.
            """);
  }

  @Qualifier
  @interface Unretained {}

  @Test
  void aQualifierThatIsNotKeptAtRunTime() {
    assertThat(claims(b -> b.bind(Key.of(String.class, Unretained.class)).toInstance("")))
        .containsExactly(
            "@Unretained has no effect: it is not kept at run time, so no injection point is seen to have it.");
  }

  @Test
  void classesThatAreFirstSeenLaterAreReviewedThen() {
    Container container = container(b -> b.bind(Log.class).toInstance(log));
    container.create(Derived.class);
    container.inject(new Parent());
    assertThat(warnings(container)).contains("@Singleton in Derived", "@Inject in Parent");
    assertThat(refusal(() -> container.child(Binder::strict).inject(new Parent())).problem().code())
        .isEqualTo("ignored");
  }
}
