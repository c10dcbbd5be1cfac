package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class JustInTimeTest {
  final Log log = new Log();
  final Wiring wiring =
      b -> {
        b.justInTime();
        b.bind(Log.class).toInstance(log);
      };

  @Singleton
  record Pool(Log log) implements AutoCloseable {
    @Inject
    Pool {
      log.add("+pool");
    }

    @Override
    public void close() {
      log.add("-pool");
    }
  }

  @PerHttpRequest
  record Tx(Pool pool) implements AutoCloseable {
    @Inject
    Tx {}

    @Override
    public void close() {
      pool.log.add("-tx");
    }
  }

  record Repo(Tx tx) {
    @Inject
    Repo {}
  }

  @Singleton
  record Cache(Repo repo) {
    @Inject
    Cache {}
  }

  static class Plain {}

  @Test
  void keysFirstMetLaterKeepTheirLifetimesAndAreClosedAndListed() {
    try (Container container = container(wiring)) {
      Graph atStart = container.graph();
      try (Scope scope = container.openScope()) {
        assertThat(scope.resolve(Tx.class)).isSameAs(scope.resolve(Repo.class).tx);
        assertThat(scope.create(Repo.class).tx.pool).isSameAs(container.resolve(Pool.class));
      }
      assertThat(log.take()).isEqualTo("+pool -tx");
      assertThat(atStart.justInTime()).isEmpty();
      List<Graph.Node> met = container.graph().justInTime();
      assertThat(met).map(Graph.Node::name).containsExactly("Tx", "Pool", "Repo");
      assertThat(container.graph().whoNeeds(Key.of(Tx.class)))
          .map(Graph.Node::name)
          .containsExactly("Repo");
      assertThat(Container.check(wiring, b -> met.forEach(node -> b.require(node.key()))).nodes())
          .hasSize(4);
    }
    assertThat(log.take()).isEqualTo("-pool");
  }

  @Test
  void theyAreCheckedAgainstTheWholeGraphBeforeAnythingIsBuilt() {
    Container container =
        container(
            b -> {
              b.install(wiring);
              b.require(Key.of(Repo.class));
            });
    assertThat(refusal(() -> container.resolve(Cache.class)))
        .hasMessageStartingWith("[captive] Cache (SINGLETON) would keep Tx (PER_HTTP_REQUEST)");
    assertThat(log.take()).isEmpty();
    assertThat(container.graph().justInTime()).isEmpty();
  }

  @Test
  void ownRulesSeeThem() {
    Container container =
        container(
            b -> {
              b.install(wiring);
              b.rule(
                  graph ->
                      graph.whoNeeds(Key.of(Log.class)).stream()
                          .map(node -> new Problem("layers", node + " logs.", List.of(), ""))
                          .toList());
            });
    assertThat(refusal(() -> container.resolve(Pool.class))).hasMessage("[layers] Pool logs.");
  }

  @Test
  void threadsThatMeetASingletonByDifferentKeysShareIt() throws Exception {
    ExecutorService pool = Executors.newCachedThreadPool();
    for (int round = 0; round < 30; round++) {
      try (Container container = container(wiring)) {
        CyclicBarrier start = new CyclicBarrier(3);
        List<Callable<Object>> tasks = new ArrayList<>();
        for (Class<?> type : List.of(Pool.class, Tx.class, Repo.class)) {
          tasks.add(
              () -> {
                start.await();
                return container.resolve(type);
              });
        }
        for (Future<Object> result : pool.invokeAll(tasks)) {
          result.get();
        }
      }
      assertThat(log.take()).isEqualTo("+pool -pool");
    }
    pool.shutdown();
  }

  @Test
  void aChildSharesASingletonThatItMeetsFirst() {
    Container parent = container(wiring);
    try (Container child = parent.child(b -> {});
        Container other = parent.child(b -> b.require(Key.of(Repo.class)))) {
      assertThat(child.resolve(Pool.class))
          .isSameAs(other.resolve(Pool.class))
          .isSameAs(parent.resolve(Pool.class));
    }
    assertThat(log.take()).isEqualTo("+pool");
  }

  @Test
  void aFallbackMayGiveAnyLifetime() {
    Container container =
        container(
            b -> {
              b.justInTime();
              b.fallback(
                  (key, binding) -> {
                    binding
                        .toFactory(() -> log.open(key.name().orElseThrow()))
                        .in(PER_HTTP_REQUEST);
                    return true;
                  });
            });
    try (Scope scope = container.openScope()) {
      for (int i = 0; i < 5000; i++) {
        assertThat(scope.resolve(key("n" + i))).isSameAs(scope.resolve(key("n" + i)));
      }
    }
    assertThat(log.take().split(" ")).hasSize(10_000).doesNotHaveDuplicates();
  }

  @Test
  void aDefaultConstructorIsPickedUpOnlyWhereTheFilterAgrees() {
    record Needs(Plain plain) {}
    assertThat(container(wiring).find(Plain.class)).isEmpty();
    assertThat(container(b -> b.justInTime(type -> false)).find(Plain.class)).isEmpty();
    Container container = container(b -> b.justInTime(type -> true));
    assertThat(container.find(Plain.class)).isPresent();
    assertThat(container.find(String.class)).isEmpty();
    assertThat(container.find(Needs.class)).isEmpty();
    assertThat(container.child(b -> b.bind(Needs.class)).resolve(Needs.class).plain).isNotNull();
  }

  @Test
  void withoutTheOptInTheFixIsToRequireIt() {
    assertThat(refusal(() -> container(b -> {}).resolve(Pool.class)))
        .hasMessage(
            """
            [missing] Nothing is bound to Pool.
               No binding reaches it, so it was not picked up at start-up. Name it with require(), or call justInTime().""");
  }

  @Singleton
  record Notifier(Provider<Tx> tx) {
    @Inject
    Notifier {}
  }

  @Test
  void aChildSharesAPerRequestObjectWithAParentsSingletonThatItMeetsLater() {
    try (Scope scope = container(wiring).child(b -> {}).openScope()) {
      assertThat(scope.resolve(Tx.class)).isSameAs(scope.resolve(Notifier.class).tx.get());
    }
  }

  @Test
  void aSingletonThatNeedsAChildsBindingIsTheChilds() {
    Log own = new Log();
    Container parent = container(wiring);
    assertThat(parent.child(b -> b.bind(Log.class).toInstance(own)).resolve(Pool.class).log)
        .isSameAs(own);
    assertThat(parent.graph().justInTime()).isEmpty();
  }

  @Test
  void aClassThatNothingReachesYetCanBeOverridden() {
    Pool fake = new Pool(log);
    assertThat(
            container(wiring.overriddenBy(b -> b.bind(Pool.class).toInstance(fake)))
                .resolve(Tx.class)
                .pool)
        .isSameAs(fake);
  }
}
