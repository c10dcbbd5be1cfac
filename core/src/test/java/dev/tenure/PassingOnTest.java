package dev.tenure;

import static dev.tenure.Harness.collected;
import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tenure.Log.Probe;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A factory that returns an object which Tenure knows does not change who closes it. */
class PassingOnTest {
  final Log log = new Log();

  record Plain(Log log) implements AutoCloseable {
    @Override
    public void close() {
      log.add("-plain");
    }
  }

  @Test
  void whatIsNobodysIsNeverClosed() {
    Container container =
        container(
            b -> {
              b.bind(Log.class).toInstance(log);
              b.bind(Plain.class).unowned();
              log.bind(b, "unowned").unowned();
              b.fallback(
                  (key, binding) -> {
                    binding.toInstance(new Probe("fallback", log));
                    return key.equals(key("fallback"));
                  });
              for (Key<? extends AutoCloseable> key :
                  List.of(key("unowned"), key("fallback"), Key.of(Plain.class))) {
                b.contribute(AutoCloseable.class).toFactory(Resolver.class, r -> r.resolve(key));
                b.contribute(AutoCloseable.class).toFactory(Container.class, c -> c.resolve(key));
              }
              b.contribute(AutoCloseable.class).toFactory(Scope.class, scope -> scope);
              b.contribute(AutoCloseable.class).toFactory(Container.class, own -> own);
            });
    for (int request = 0; request < 2; request++) {
      container.invoke(List.of(new Key<List<AutoCloseable>>() {}), all -> true);
      assertThat(log.take()).isEqualTo("+unowned +unowned");
    }
  }

  @Test
  void aSuppliedValueStaysUnownedWhenItIsReplaced() {
    record Keeper(@Named("supplied") Probe first) {}
    try (Scope scope =
        container(
                b -> {
                  b.bind(key("supplied")).suppliedByScope();
                  b.bind(Keeper.class).in(PER_HTTP_REQUEST);
                  b.bind(Probe.class).toFactory(Keeper.class, Keeper::first);
                })
            .openScope()) {
      scope.set(key("supplied"), log.open("first"));
      scope.resolve(Keeper.class);
      scope.set(key("supplied"), log.open("second"));
      assertThat(scope.resolve(Probe.class).name).isEqualTo("first");
    }
    assertThat(log.take()).isEqualTo("+first +second");
  }

  @Test
  void anObjectIsKnownHoweverManyAreNewer() {
    record Tx(@Named("connection") Probe connection) {}
    try (Scope scope =
        container(
                b -> {
                  log.bind(b, "connection");
                  b.bind(Tx.class).in(PER_HTTP_REQUEST);
                  b.bind(AutoCloseable.class).toFactory(() -> new java.io.StringReader(""));
                  b.bind(Probe.class).toFactory(Tx.class, Tx::connection);
                })
            .openScope()) {
      scope.resolve(Tx.class);
      IntStream.range(0, 5000).forEach(i -> scope.resolve(AutoCloseable.class));
      scope.run(Probe.class, connection -> log.add("used"));
      assertThat(log.take()).isEqualTo("+connection used");
    }
    assertThat(log.take()).isEqualTo("-connection");
  }

  @Test
  void aPoolMayLendTheSameObjectAgain() {
    Probe pooled = new Probe("pooled", log);
    try (Scope scope =
        container(
                b -> {
                  b.bind(Probe.class).toFactory(() -> pooled);
                  b.bind(AutoCloseable.class).toFactory(() -> new java.io.StringReader(""));
                })
            .openScope()) {
      for (int round = 0; round < 3; round++) {
        scope.run(
            Probe.class,
            probe -> IntStream.range(0, 20).forEach(i -> scope.resolve(AutoCloseable.class)));
        assertThat(log.take()).isEqualTo("-pooled");
      }
    }
  }

  @Test
  void anUnownedObjectIsNotKeptAlive() throws Exception {
    try (Scope scope = container(b -> log.bind(b, "unowned").unowned()).openScope()) {
      assertThat(collected(List.of(new WeakReference<>(scope.resolve(key("unowned")))))).isTrue();
    }
  }

  @Test
  void oneLongResolveKeepsFewUnownedObjectsAlive() throws Exception {
    List<WeakReference<Probe>> seen = new ArrayList<>();
    Container container =
        container(
            b -> {
              log.bind(b, "unowned").unowned();
              b.bind(Boolean.class)
                  .toFactory(
                      Resolver.class,
                      resolver -> {
                        for (int i = 0; i < 100; i++) {
                          seen.add(new WeakReference<>(resolver.resolve(key("unowned"))));
                        }
                        return collected(seen.subList(10, 100));
                      });
            });
    assertThat(container.resolve(Boolean.class)).isTrue();
  }

  record Unready(Log log) implements AutoCloseable {
    @Override
    public void close() {
      log.add("-unready");
    }

    @Inject
    @SuppressWarnings("DoNotCallSuggester")
    void start() {
      throw new IllegalStateException();
    }
  }

  @Test
  void anUnownedObjectStaysOpenWhenItsMembersFail() {
    Unready shared = new Unready(log);
    for (Lifetime lifetime : Lifetime.values()) {
      try (Container container =
          container(
              b ->
                  b.bind(Unready.class)
                      .toFactory(() -> shared)
                      .injectMembers()
                      .unowned()
                      .in(lifetime))) {
        assertThrows(ResolveException.class, () -> container.resolve(Unready.class));
        assertThrows(ResolveException.class, () -> container.run(Unready.class, unready -> {}));
      }
      assertThat(log.take()).as(lifetime.name()).isEmpty();
    }
  }

  @Test
  void whatAParentsProviderGivesAChildsSingletonClosesWithTheChild() {
    Container parent =
        container(
            b -> {
              log.bind(b, "part");
              log.bindLater(b, "source", "part").in(SINGLETON);
            });
    try (Container child =
        parent.child(
            b ->
                b.bind(String.class)
                    .in(SINGLETON)
                    .toFactory(
                        List.of(key("source")),
                        all -> all.get(key("source")).later.get("part").name))) {
      assertThat(child.resolve(String.class)).isEqualTo("part");
    }
    assertThat(log.take()).isEqualTo("+source +part -part");
  }

  @Test
  void aFactorysResultWhoseSetUpFailsIsClosedButNotDestroyed() {
    try (Scope scope =
        container(
                b -> {
                  b.bind(Log.class).toInstance(log);
                  b.bind(OwnershipTest.NeverReady.class)
                      .toFactory(OwnershipTest.NeverReady::new)
                      .injectMembers();
                })
            .openScope()) {
      assertThat(refusal(() -> scope.resolve(OwnershipTest.NeverReady.class)))
          .cause()
          .hasMessage("no");
    }
    assertThat(log.take()).isEqualTo("close");
  }

  record Malformed(Log log) implements AutoCloseable {
    @PreDestroy
    void stop(int code) {}

    @Override
    public void close() {
      log.add("close");
    }
  }

  class Provider implements Wiring {
    @Override
    public void declare(Binder b) {}

    @Provides
    Malformed malformed() {
      return new Malformed(log);
    }
  }

  @Test
  void aMalformedPreDestroyIsAProblemAsSoonAsItsClassIsKnownAndLeaksNothing() {
    assertThat(ChecksTest.claims(new Provider()))
        .containsExactly(
            "[unusable] Malformed.stop(int) has @PreDestroy, but is static or takes parameters.");
    try (Scope scope =
        container(b -> b.bind(AutoCloseable.class).toFactory(() -> new Malformed(log)))
            .openScope()) {
      assertThat(refusal(() -> scope.resolve(AutoCloseable.class)).problem().code())
          .isEqualTo("unusable");
      assertThat(log.take()).isEqualTo("close");
    }
  }
}
