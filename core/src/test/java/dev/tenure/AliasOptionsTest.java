package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.warnings;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Provider;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An alias's hooks and configurators go to the object that it shares; its decorators stay. */
class AliasOptionsTest {
  interface Unit {
    void commit();
  }

  record Tx(Log log) implements Unit {
    @Override
    public void commit() {
      log.add("commit");
    }
  }

  record Wrapped(Unit inner) implements Unit {
    @Override
    public void commit() {
      inner.commit();
    }
  }

  record Repo(Tx tx) {}

  final Log log = new Log();

  private Wiring with(Consumer<Binding<Unit>> options) {
    return b -> {
      b.bind(Log.class).toInstance(log);
      b.bind(Repo.class);
      options.accept(b.bind(Unit.class).to(Tx.class));
    };
  }

  private String run(Container container, Class<?>... types) {
    container.invoke(Stream.of(types).map(Key::of).toList(), all -> true);
    return log.take();
  }

  @Test
  void theyRunOnceWhicheverKeyIsInjected() {
    Container container =
        container(
            with(
                unit ->
                    unit.in(PER_HTTP_REQUEST)
                        .configure(Log.class, (tx, own) -> own.add("begin"))
                        .afterUse(tx -> log.add("used"))
                        .onSuccess(Unit::commit)
                        .onClose((tx, outcome) -> log.add("end"))));
    assertThat(run(container, Repo.class)).isEqualTo("begin commit end");
    assertThat(run(container, Tx.class)).isEqualTo("begin used commit end");
    assertThat(run(container, Unit.class, Tx.class)).isEqualTo("begin used commit end");
    assertThat(run(container.child(b -> {}), Unit.class, Repo.class))
        .isEqualTo("begin used commit end");
    assertThat(container.graph().node(Key.of(Tx.class)).orElseThrow().closing())
        .isEqualTo(Graph.Closing.ALWAYS);
  }

  @Test
  void theLifetimeMayBeTheTargetsAndTheHookAnExtensions() {
    Wiring more =
        b -> {
          b.install(with(unit -> {}));
          b.bind(Tx.class).in(PER_HTTP_REQUEST);
          b.extend(Unit.class).onSuccess(Unit::commit);
        };
    assertThat(run(container(more), Repo.class)).isEqualTo("commit");
  }

  @Test
  void aHookGetsTheDecoratorIfThatWasBuiltAndElseTheObject() {
    Container container =
        container(
            with(
                unit ->
                    unit.in(PER_HTTP_REQUEST)
                        .decorate(
                            inner ->
                                () -> {
                                  log.add("flush");
                                  inner.commit();
                                })
                        .onSuccess(Unit::commit)));
    assertThat(run(container, Repo.class)).isEqualTo("commit");
    assertThat(run(container, Repo.class, Unit.class)).isEqualTo("flush commit");
  }

  @Test
  void aChildDoesNotConfigureItsParentsSingletonAgain() {
    Container parent =
        container(
            b -> {
              b.install(with(unit -> unit.configure(Unit::commit)));
              b.bind(Tx.class).in(SINGLETON);
            });
    assertThat(run(parent.child(b -> {}), Unit.class, Tx.class)).isEqualTo("commit");
    assertThat(run(parent, Unit.class)).isEmpty();
  }

  @Test
  void aConfiguratorThatNeedsTheObjectItselfStaysWithAWarning() {
    Container container =
        container(
            with(unit -> unit.in(SINGLETON).configure(Repo.class, (tx, repo) -> tx.commit())));
    assertThat(run(container, Unit.class)).isEqualTo("commit");
    assertThat(warnings(container))
        .isEqualTo(
            """
            [ignored] A configurator of Unit needs Tx itself, so it runs only when the object is asked for as Unit.
                 Unit, bound at here
               Give the configurator a Provider, or do its work in an eager singleton.
            """);
  }

  @Test
  void objectsThatAreNotSharedKeepTheirOwnHooksWithAWarning() {
    Container container = container(with(unit -> unit.onSuccess(Unit::commit)));
    assertThat(run(container, Unit.class, Repo.class)).isEqualTo("commit");
    assertThat(warnings(container))
        .isEqualTo(
            """
            [ignored] The onSuccess hook of Unit does not run where Tx is asked for by its own key.
                 Unit, bound at here
                 Repo (here) -> Tx, parameter 1 of Repo(Tx)
               Move the hook to the binding of Tx, or ask for Unit there.
            """);
  }

  private Container decorated() {
    return container(
        b -> {
          b.install(
              with(
                  unit ->
                      unit.in(PER_HTTP_REQUEST)
                          .decorate(Wrapped::new)
                          .onSuccess(Unit::commit)
                          .onClose((tx, outcome) -> log.add("closed:" + outcome.succeeded()))));
          b.extend(Repo.class).onSuccess(repo -> log.add("flush"));
        });
  }

  @Test
  void aDecoratorNeitherMovesTheCommitForwardNorRepeatsIt() {
    assertThat(run(decorated(), Repo.class, Unit.class)).isEqualTo("flush commit closed:true");
    try (Scope scope = decorated().openScope()) {
      for (Class<?> type : List.of(Tx.class, Unit.class)) {
        scope.resolve(type);
        scope.succeed();
      }
    }
    assertThat(log.take()).isEqualTo("commit closed:true");
    try (Scope scope = decorated().openScope()) {
      scope.succeed();
      scope.resolve(Unit.class);
    }
    assertThat(log.take()).isEqualTo("closed:false");
  }

  @Test
  void aHookThatIsMissedByALookUpOrAddedByAChildIsAWarning() {
    Container container =
        container(
            b -> {
              b.bind(Tx.class).toFactory(() -> new Tx(log));
              b.bind(Unit.class).to(Tx.class).in(PER_HTTP_REQUEST).onSuccess(Unit::commit);
            });
    assertThat(run(container, Unit.class) + warnings(container)).isEqualTo("commit");
    assertThat(run(container, Tx.class) + warnings(container))
        .startsWith(
            "[ignored] The onSuccess hook of Unit does not run where Tx is asked for by its own key.");
    Container child =
        container(b -> b.bind(Tx.class).toFactory(() -> new Tx(log)).in(PER_HTTP_REQUEST))
            .child(b -> b.bind(Unit.class).to(Tx.class).onSuccess(Unit::commit));
    assertThat(warnings(child))
        .startsWith(
            "[ignored] The onSuccess hook of Unit runs only when the object is asked for by that key");
  }

  @Test
  void twoAliasesThatBothCommitAreAWarning() {
    assertThat(
            warnings(
                b -> {
                  b.install(with(unit -> unit.in(PER_HTTP_REQUEST).onSuccess(Unit::commit)));
                  b.bind(Key.of(Unit.class, "other")).to(Tx.class).onSuccess(Unit::commit);
                }))
        .startsWith(
            "[duplicate] Unit and @Named(\"other\") Unit are one Tx, so the onSuccess hooks of both run on it.");
  }

  @Test
  void aChildThatRebindsTheAliasStillSharesTheObject() {
    record Notifier(Provider<Tx> tx) {}
    Container parent =
        container(
            b -> {
              b.install(
                  with(
                      unit ->
                          unit.in(PER_HTTP_REQUEST)
                              .configure(Log.class, (tx, own) -> {})
                              .onSuccess(Unit::commit)));
              b.bind(Notifier.class).in(SINGLETON);
            });
    parent
        .child(b -> b.bind(Unit.class).toInstance(() -> {}))
        .run(
            Tx.class, Notifier.class, (tx, notifier) -> assertThat(notifier.tx.get()).isSameAs(tx));
    assertThat(log.take()).isEqualTo("commit");
    assertThat(run(parent.child(b -> b.bind(Unit.class).to(Tx.class)), Unit.class)).isEmpty();
    assertThat(
            run(
                parent.child(b -> b.bind(Unit.class).to(Tx.class).onSuccess(Unit::commit)),
                Tx.class))
        .isEqualTo("commit");
  }
}
