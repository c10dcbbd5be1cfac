package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Log.Probe;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Hooks and closing run dependents first, whichever object is the newer. */
class OrderTest {
  final Log log = new Log();

  private Binding<Probe> committed(Binding<Probe> binding) {
    return binding.in(PER_HTTP_REQUEST).onSuccess(log::commit);
  }

  private String afterSuccess(Wiring wiring, Consumer<Scope> work) {
    try (Container container = container(wiring);
        Scope scope = container.openScope()) {
      work.accept(scope);
      log.take();
      scope.succeed();
    }
    return log.take();
  }

  @Test
  void whatHoldsAProviderGoesBeforeWhatItProvided() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bind(b, "tx"));
                  committed(log.bindLater(b, "outbox", "tx"));
                },
                scope -> scope.resolve(key("outbox")).later.get("tx")))
        .isEqualTo("commit:outbox commit:tx -outbox -tx");
  }

  @Test
  void singletonsCloseThatWayTooAndSoDoThoseOfAChild() {
    Container parent =
        container(
            b -> {
              log.bind(b, "db").in(SINGLETON);
              log.bindLater(b, "cache", "db").in(SINGLETON);
            });
    parent.child(b -> {}).resolve(key("cache")).later.get("db");
    parent.close();
    assertThat(log.take()).isEqualTo("+cache +db -cache -db");
  }

  @Test
  void theEdgeMayBeAtAnyDepthAndLeadThroughASingleton() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bind(b, "tx"));
                  committed(log.bind(b, "repo", "tx"));
                  log.bindLater(b, "notifier", "repo").in(SINGLETON);
                  committed(log.bind(b, "outbox", "notifier"));
                },
                scope -> {
                  scope.resolve(key("outbox"));
                  scope.resolve(key("notifier")).later.get("repo");
                }))
        .isEqualTo("commit:outbox commit:repo commit:tx -outbox -repo -tx -notifier");
  }

  @Test
  void aChildsObjectGoesBeforeWhatAParentsProviderGaveIt() {
    try (Container parent =
            container(
                b -> {
                  committed(log.bind(b, "tx"));
                  log.bindLater(b, "notifier", "tx").in(SINGLETON).unowned();
                });
        Scope scope = parent.child(b -> committed(log.bind(b, "outbox", "notifier"))).openScope()) {
      scope.resolve(key("outbox"));
      assertThat(scope.resolve(key("notifier")).later.get("tx")).isSameAs(scope.resolve(key("tx")));
      scope.succeed();
    }
    assertThat(log.take()).isEqualTo("+notifier +outbox +tx commit:outbox commit:tx -outbox -tx");
  }

  interface Notes {
    Note create(String text);
  }

  record Note(String text, @Named("tx") Probe tx) {}

  @Test
  void anAssistedFactoryIsADeferredEdge() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bind(b, "tx"));
                  b.bind(Notes.class).toAssistedFactory();
                  committed(
                      b.bind(key("outbox")).toFactory(Notes.class, notes -> log.open("outbox")));
                },
                scope -> {
                  scope.resolve(key("outbox"));
                  scope.resolve(Notes.class).create("hello");
                }))
        .isEqualTo("commit:outbox commit:tx -outbox -tx");
  }

  @Test
  void whatAFactoryLooksUpCountsAsItsDependency() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bind(b, "tx"));
                  b.bind(key("chosen")).toFactory(Resolver.class, r -> r.resolve(key("tx")));
                  committed(log.bindLater(b, "outbox", "chosen"));
                },
                scope -> scope.resolve(key("outbox")).later.get("chosen")))
        .isEqualTo("commit:outbox commit:tx -outbox -tx");
  }

  @Test
  void unrelatedObjectsAndThoseOnALoopGoNewestFirst() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bindLater(b, "a", "b"));
                  committed(log.bindLater(b, "b", "a"));
                  committed(log.bind(b, "other"));
                },
                scope -> Stream.of("a", "other", "b").forEach(name -> scope.resolve(key(name)))))
        .isEqualTo("commit:b commit:other commit:a -b -other -a");
  }

  @Test
  void whatAHookBuildsHasItsHookRunBeforeWhatItDependsOn() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bind(b, "tx"));
                  committed(log.bind(b, "repo", "tx"));
                  log.bindLater(b, "outbox", "repo").onSuccess(outbox -> outbox.later.get("repo"));
                },
                scope -> Stream.of("tx", "outbox").forEach(name -> scope.resolve(key(name)))))
        .isEqualTo("+repo commit:repo commit:tx -outbox -repo -tx");
  }

  @Test
  void aHundredThousandObjectsBehindOneProviderAreOrdered() {
    AtomicInteger open = new AtomicInteger();
    AtomicInteger openAtTheHoldersEnd = new AtomicInteger();
    record Holder(Provider<AutoCloseable> parts) {}
    try (Scope scope =
        container(
                b -> {
                  b.bind(AutoCloseable.class)
                      .toFactory(
                          () -> {
                            open.incrementAndGet();
                            return open::decrementAndGet;
                          });
                  b.bind(Holder.class)
                      .onClose((holder, outcome) -> openAtTheHoldersEnd.set(open.get()));
                })
            .openScope()) {
      Holder holder = scope.resolve(Holder.class);
      IntStream.range(0, 100_000).forEach(i -> holder.parts.get());
    }
    assertThat(openAtTheHoldersEnd).hasValue(100_000);
    assertThat(open).hasValue(0);
  }

  static class Filled {
    @Inject
    @Named("tx")
    Provider<Probe> tx;
  }

  @Test
  void everyWayOfAskingAResolverCounts() {
    Key<Provider<Probe>> provider = key("tx").asProvider();
    List<Function<Resolver, Provider<Probe>>> ways =
        List.of(
            r -> r.provider(key("tx")),
            r -> r.resolve(provider),
            r -> r.inject(new Filled()).tx,
            r -> r.invoke(List.of(provider), all -> all.get(provider)));
    for (Function<Resolver, Provider<Probe>> way : ways) {
      assertThat(
              afterSuccess(
                  b -> {
                    committed(log.bind(b, "tx"));
                    b.bind(Runnable.class).toFactory(Resolver.class, r -> way.apply(r)::get);
                    committed(
                        b.bind(key("outbox"))
                            .toFactory(Runnable.class, work -> log.open("outbox")));
                  },
                  scope -> Stream.of("outbox", "tx").forEach(name -> scope.resolve(key(name)))))
          .isEqualTo("commit:outbox commit:tx -outbox -tx");
    }
  }

  @Test
  void soDoesASingletonsLookUpAndAConfigurators() {
    assertThat(
            afterSuccess(
                b -> {
                  committed(log.bind(b, "tx"));
                  b.bind(Runnable.class)
                      .in(SINGLETON)
                      .toFactory(Resolver.class, r -> r.resolve(key("tx").asProvider())::get);
                  committed(
                      b.bind(key("outbox")).toFactory(Runnable.class, work -> log.open("outbox")));
                  log.bind(b, "audit")
                      .configure(Resolver.class, (audit, r) -> r.resolve(key("tx")));
                },
                scope -> Stream.of("outbox", "audit").forEach(name -> scope.resolve(key(name)))))
        .isEqualTo("commit:outbox commit:tx -audit -outbox -tx");
  }

  @Test
  void fiftyThousandHooksMayEachBuildAnotherObjectWithAHook() {
    record Item(Provider<Long> next) {}
    AtomicInteger hooks = new AtomicInteger();
    afterSuccess(
        b -> {
          b.bind(Long.class).toFactory(() -> 1L).onSuccess(one -> hooks.incrementAndGet());
          b.bind(Item.class).onSuccess(item -> item.next.get());
        },
        scope -> IntStream.range(0, 50_000).forEach(i -> scope.resolve(Item.class)));
    assertThat(hooks).hasValue(50_000);
  }
}
