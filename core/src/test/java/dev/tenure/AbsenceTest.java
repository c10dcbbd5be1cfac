package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.tenure.Log.Probe;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class AbsenceTest {
  record User(String name) {}

  record Page(@Nullable User user, Optional<User> maybe, Provider<Optional<User>> later) {}

  @SuppressWarnings("UnnecessaryAssignment") // The value shows whether null was injected.
  static class Form {
    @Inject @jakarta.annotation.Nullable User user = new User("unset");

    String greet(@Nullable User other) {
      return "Hello " + other;
    }
  }

  final Log log = new Log();
  final AtomicReference<User> user = new AtomicReference<>();
  final Wiring wiring =
      b -> {
        b.bind(User.class)
            .toFactory(
                () -> {
                  log.add("asked");
                  return user.get();
                })
            .mayBeAbsent()
            .in(PER_HTTP_REQUEST)
            .configure(found -> log.add("configured"))
            .decorate(found -> new User(found.name + "!"))
            .afterUse(found -> log.add("used"))
            .onSuccess(found -> log.add("saved"));
        b.bind(Page.class);
        b.bind(Key.of(User.class, "alias")).to(User.class);
      };

  @Test
  void anAbsenceIsNullOrEmptyAndIsKeptLikeAnObject() {
    try (Scope scope = container(wiring).openScope()) {
      Page page = scope.resolve(Page.class);
      assertThat(page.user).isNull();
      assertThat(page.maybe).isEmpty();
      assertThat(page.later.get()).isEmpty();
      assertThat(scope.find(Key.of(User.class, "alias"))).isEmpty();
      assertThat(scope.inject(new Form()).user).isNull();
      assertThat(scope.invoke(new Form(), "greet")).isEqualTo("Hello null");
      scope.succeed();
    }
    assertThat(log.take()).isEqualTo("asked");
  }

  @Test
  void whatIsPresentIsTreatedAsAlways() {
    user.set(new User("ann"));
    container(wiring)
        .run(
            Page.class,
            User.class,
            (page, own) ->
                assertThat(page.maybe).containsSame(page.user).contains(new User("ann!")));
    assertThat(log.take()).isEqualTo("asked configured used saved");
  }

  @Test
  void aLookUpThatCannotTakeNullIsRefused() {
    Container container = container(wiring);
    assertThat(refusal(() -> container.resolve(User.class)))
        .hasMessage(
            """
            [absent] User is absent: its factory returned null.
               Use find, an Optional or a @Nullable injection point.""");
    assertThat(refusal(() -> container.run(User.class, own -> fail("ran"))).problem().code())
        .isEqualTo("absent");
  }

  @Test
  void anyOtherPointIsAProblemAtStart() {
    record Careless(User user, Provider<User> later, @Named("alias") User aliased) {}
    assertThat(
            report(
                b -> {
                  b.bind(Careless.class);
                  b.install(wiring);
                }))
        .isEqualTo(
            """
            2 problems in the wiring

            1) [absent] User may be absent, but it is needed where null is not allowed.
                 Careless (here) -> User, parameter 1 of Careless(User, Provider<User>, User)
                 Careless (here) -> User, parameter 2 of Careless(User, Provider<User>, User)
               Ask for Optional<User> there, or mark the field or parameter with a run-time @Nullable, such as Jakarta's.

            2) [absent] @Named("alias") User may be absent, but it is needed where null is not allowed.
                 Careless (here) -> @Named("alias") User, parameter 3 of Careless(User, Provider<User>, User)
               Ask for @Named("alias") Optional<User> there, or mark the field or parameter with a run-time @Nullable, such as Jakarta's.
            """);
  }

  class Users implements Wiring {
    @Override
    public void declare(Binder b) {
      b.bind(Page.class);
      b.bind(String.class).toFactory(User.class, User::name);
    }

    @Provides
    @jakarta.inject.Singleton
    @Nullable User user() {
      log.add("asked");
      return user.get();
    }
  }

  @Test
  void aNullableProviderMethodMayBeAbsentAndItsOtherPointsAreOnlyWarnedOf() {
    Container container = container(new Users());
    assertThat(container.child(b -> {}).resolve(Page.class).user).isNull();
    assertThat(refusal(() -> container.resolve(String.class)).chain())
        .containsExactly(Key.of(String.class), Key.of(User.class));
    assertThat(log.take()).isEqualTo("asked");
    assertThat(container.graph().warnings()).map(Problem::code).containsExactly("absent");
  }

  @Test
  void aValueThatWasNotSuppliedMayBeAbsent() {
    try (Scope scope =
        container(
                b -> {
                  b.bind(User.class).suppliedByScope().mayBeAbsent();
                  b.bind(Page.class);
                })
            .openScope()) {
      assertThat(scope.resolve(Page.class).user).isNull();
      scope.set(User.class, new User("ann"));
      assertThat(scope.resolve(Page.class).user).isEqualTo(new User("ann"));
    }
  }

  @Test
  void anOptionalProviderIsEmptyIfNothingIsBoundAndBuildsNothingOtherwise() {
    record Lazy(
        @Named("bound") Optional<Provider<Probe>> bound,
        @Named("not") Optional<Provider<Probe>> not) {}
    Lazy lazy =
        container(
                b -> {
                  log.bind(b, "bound");
                  b.bind(Lazy.class);
                })
            .resolve(Lazy.class);
    assertThat(lazy.not).isEmpty();
    assertThat(log.take()).isEmpty();
    assertThat(lazy.bound.orElseThrow().get().name).isEqualTo("bound");
  }

  @Test
  void anOptionalValueOfAnotherTypeIsAProblemButAnUnrelatedNamesakeIsNot() {
    record Server(@Named("port") Optional<Integer> port, @Named("port") Optional<User> user) {}
    assertThat(
            report(
                b -> {
                  b.bind(Key.of(String.class, "port")).toInstance("80");
                  b.bind(Server.class);
                }))
        .isEqualTo(
            """
            1 problem in the wiring

            1) [wrong-type] The binding named "port" is of type String, not Integer.
                 Server (here) -> @Named("port") Integer, parameter 1 of Server(Optional<Integer>, Optional<User>)
               It is bound at here. Ask for that type or a supertype, or bind @Named("port") Integer.
            """);
  }

  @Test
  void anOptionalOfWhatExistsCanBeHadWhileTheScopeCloses() {
    container(
            b -> {
              b.bind(User.class).suppliedByScope().mayBeAbsent();
              b.bind(Page.class).onClose((page, outcome) -> log.add("" + page.later.get()));
            })
        .run(Page.class, Scope.class, (page, scope) -> scope.set(User.class, new User("ann")));
    assertThat(log.take()).isEqualTo("Optional[User[name=ann]]");
  }

  record Greeting(User user) {}

  @Test
  void aBindingMaySayWhatAnAbsenceThrowsWhereItIsNeeded() {
    RuntimeException nobody = new IllegalStateException("Sign in.");
    Container container =
        container(
            b -> {
              b.bind(User.class).toFactory(user::get).mayBeAbsent(() -> nobody);
              b.bind(Key.of(User.class, "alias")).to(User.class);
              b.bind(Greeting.class);
            });

    assertThat(container.find(User.class)).isEmpty();
    assertThatThrownBy(() -> container.resolve(Greeting.class)).hasRootCause(nobody);
    assertThatThrownBy(() -> container.resolve(Key.of(User.class, "alias"))).isSameAs(nobody);
    user.set(new User("ann"));
    assertThat(container.resolve(Greeting.class).user).isEqualTo(new User("ann"));
  }
}
