package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.warnings;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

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
            [ignored] The onSuccess hook of Unit does not run where Tx is injected under its own key.
                 Unit, bound at here
                 Repo (here) -> Tx, parameter 1 of Repo(Tx)
               Move the hook to the binding of Tx, or inject Unit there.
            """);
  }
}
