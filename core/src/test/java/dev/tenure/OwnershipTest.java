package dev.tenure;

import static dev.tenure.Harness.collected;
import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.PER_RESOLVE;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Log.Probe;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnershipTest {
  final Log log = new Log();

  @Test
  void aScopeClosesWhatItBuiltInReverseAndLeavesWhatASingletonHolds() {
    Container container =
        container(
            b -> {
              log.bind(b, "root", "each", "request", "single", "resolve");
              log.bind(b, "each");
              log.bind(b, "request", "resolve").in(PER_HTTP_REQUEST);
              log.bind(b, "resolve").in(PER_RESOLVE);
              log.bind(b, "single", "held").in(SINGLETON);
              log.bind(b, "held");
            });
    Scope scope = container.openScope();
    scope.resolve(key("root"));
    assertThat(log.take()).isEqualTo("+each +resolve +request +held +single +root");
    scope.close();
    scope.close();
    assertThat(log.take()).isEqualTo("-root -request -resolve -each");
    container.close();
    container.close();
    assertThat(log.take()).isEqualTo("-single -held");
  }

  @Test
  void anInvokeClosesWhatItBuiltUnlessSomethingLongerLivedHoldsIt() {
    try (Container container =
            container(
                b -> {
                  log.bind(b, "temporary", "shared", "own");
                  log.bind(b, "own").in(PER_RESOLVE);
                  log.bind(b, "shared", "inner").in(PER_RESOLVE);
                  log.bind(b, "inner");
                  log.bind(b, "request", "shared").in(PER_HTTP_REQUEST);
                });
        Scope scope = container.openScope()) {
      String name =
          scope.invoke(
              List.of(key("temporary"), key("request")), all -> all.get(key("request")).name);
      assertThat(name).isEqualTo("request");
      assertThat(log.take()).isEqualTo("+inner +shared +own +temporary +request -temporary -own");
    }
    assertThat(log.take()).isEqualTo("-request -shared -inner");
  }

  @Test
  void whatTheContainerReturnsIsTheCallersAndCollectable() throws Exception {
    AtomicInteger closed = new AtomicInteger();
    record Resource(AtomicInteger closed) implements AutoCloseable {
      @Override
      public void close() {
        closed.incrementAndGet();
      }
    }
    try (Container container =
        container(
            b -> {
              b.bind(AtomicInteger.class).toInstance(closed);
              b.bind(Resource.class);
            })) {
      assertThat(
              collected(
                  Stream.generate(() -> new WeakReference<>(container.resolve(Resource.class)))
                      .limit(100_000)
                      .toList()))
          .isTrue();
    }
    assertThat(closed).hasValue(0);
  }

  @Test
  void manyInvokesLeaveNothingInTheirScope() throws Exception {
    try (Container container = container(b -> log.bind(b, "each"));
        Scope scope = container.openScope()) {
      assertThat(
              collected(
                  Stream.generate(
                          () ->
                              scope.invoke(
                                  List.of(key("each")), all -> new WeakReference<>(all.get(0))))
                      .limit(100)
                      .toList()))
          .isTrue();
    }
  }

  @Test
  void givenAndUnownedObjectsAreNeverClosedEvenWhenPassedOn() {
    try (Container container =
            container(
                b -> {
                  b.bind(key("instance")).toInstance(log.open("instance"));
                  b.bind(key("supplied")).suppliedByScope();
                  log.bind(b, "unowned").unowned().in(PER_HTTP_REQUEST);
                  for (String name : List.of("instance", "supplied", "unowned")) {
                    b.bind(key("via " + name)).toFactory(Resolver.class, r -> r.resolve(key(name)));
                  }
                });
        Scope scope = container.openScope()) {
      scope.set(key("supplied"), log.open("supplied"));
      Stream.of("instance", "supplied", "unowned")
          .forEach(name -> scope.resolve(key("via " + name)));
    }
    assertThat(log.take()).isEqualTo("+instance +supplied +unowned");
  }

  @Test
  void aFactoryThatPassesOnAnObjectDoesNotChangeItsOwner() {
    record Pool(@Named("held") Probe held) {}
    Container container =
        container(
            b -> {
              log.bind(b, "single").in(SINGLETON);
              log.bind(b, "held");
              log.bind(b, "each");
              b.bind(Pool.class).in(SINGLETON);
              b.bind(key("direct"))
                  .toFactory(List.of(key("single")), all -> all.get(key("single")));
              b.bind(key("indirect")).toFactory(Pool.class, Pool::held);
              b.bind(key("looked up")).toFactory(Resolver.class, r -> r.resolve(key("each")));
            });
    try (Scope scope = container.openScope()) {
      Stream.of("direct", "indirect", "looked up").forEach(name -> scope.resolve(key(name)));
    }
    assertThat(log.take()).isEqualTo("+single +held +each -each");
    container.close();
    assertThat(log.take()).isEqualTo("-held -single");
  }

  interface Reader {}

  interface Writer {}

  static class Store implements Reader, Writer, AutoCloseable {
    final Log log;

    Store(Log log) {
      this.log = log;
    }

    @PreDestroy
    void flush() {
      log.add("flush");
    }

    @PreDestroy
    @Override
    public void close() {
      log.add("close");
    }
  }

  @Test
  void aClassUnderTwoInterfacesIsOneObjectClosedOnce() {
    try (Container container =
        container(
            b -> {
              b.bind(Log.class).toInstance(log);
              b.bind(Reader.class)
                  .to(Store.class)
                  .in(SINGLETON)
                  .onClose((reader, outcome) -> log.add("hook"));
              b.bind(Writer.class).to(Store.class);
            })) {
      assertThat(container.resolve(Reader.class)).isSameAs(container.resolve(Writer.class));
    }
    assertThat(log.take()).isEqualTo("hook flush close");
  }

  @Test
  void closingIsJudgedByTheObjectNotTheDeclaredType() {
    try (Container container =
            container(b -> b.bind(Reader.class).toFactory(() -> new Store(log)));
        Scope scope = container.openScope()) {
      scope.resolve(Reader.class);
    }
    assertThat(log.take()).isEqualTo("flush close");
  }

  @Test
  void unownedOnAnAliasCoversItsClass() {
    try (Container container =
        container(
            b -> {
              b.bind(Log.class).toInstance(log);
              b.bind(Reader.class).to(Store.class).in(SINGLETON).unowned();
            })) {
      assertThat(container.resolve(Reader.class)).isInstanceOf(Store.class);
    }
    assertThat(log.take()).isEmpty();
  }

  @Test
  void oneFailureToCloseNeverStopsTheRest() {
    IOException first = new IOException("first");
    AssertionError second = new AssertionError("second");
    Scope scope =
        container(
                b -> {
                  log.bind(b, "a")
                      .onClose(
                          (a, outcome) -> {
                            throw second;
                          });
                  log.bind(b, "b", "a");
                  log.bind(b, "c", "b")
                      .onClose(
                          (c, outcome) -> {
                            throw first;
                          });
                })
            .openScope();
    scope.resolve(key("c"));
    assertThatThrownBy(scope::close)
        .isInstanceOf(CallbackException.class)
        .hasMessage("An onClose hook of Probe failed: java.io.IOException: first")
        .hasCause(first)
        .hasSuppressedException(second);
    assertThat(log.take()).isEqualTo("+a +b +c -c -b -a");
    assertThat(scope.container().openScopeCount()).isZero();
  }

  @Test
  void aFailedConstructionClosesWhatWasBuiltForItAndIsNotCached() {
    AtomicInteger attempts = new AtomicInteger();
    for (Lifetime lifetime : Lifetime.values()) {
      attempts.set(0);
      try (Container container =
              container(
                  b -> {
                    log.bind(b, "part");
                    b.bind(key("flaky"))
                        .in(lifetime)
                        .toFactory(
                            List.of(key("part")),
                            all -> {
                              if (attempts.getAndIncrement() == 0) {
                                throw new IOException("not yet");
                              }
                              return log.open("flaky");
                            });
                  });
          Scope scope = container.openScope()) {
        assertThat(refusal(() -> scope.resolve(key("flaky"))))
            .hasCauseInstanceOf(IOException.class);
        assertThat(log.take()).isEqualTo("+part -part");
        scope.resolve(key("flaky"));
      }
      assertThat(log.take()).isEqualTo("+part +flaky -flaky -part");
    }
  }

  @Test
  void aFailedResolveOutsideAScopeClosesWhatItBuilt() {
    Container container =
        container(
            b -> {
              log.bind(b, "request").in(PER_HTTP_REQUEST);
              log.bind(b, "looked up");
              b.bind(String.class)
                  .toFactory(
                      List.of(key("request"), Key.of(Resolver.class)),
                      all -> {
                        all.get(Key.of(Resolver.class)).resolve(key("looked up"));
                        return null;
                      });
            });
    assertThat(refusal(() -> container.resolve(String.class)).problem().code()).isEqualTo("null");
    assertThat(log.take()).isEqualTo("+request +looked up -looked up -request");
  }

  @Test
  void aFailedStartClosesTheSingletonsSoFar() {
    refusal(
        () ->
            container(
                b -> {
                  log.bind(b, "good")
                      .in(SINGLETON)
                      .eager()
                      .onClose((good, outcome) -> log.add("ok=" + outcome.succeeded()));
                  b.bind(String.class)
                      .in(SINGLETON)
                      .eager()
                      .toFactory(
                          () -> {
                            throw new IOException();
                          });
                }));
    assertThat(log.take()).isEqualTo("+good ok=false -good");
  }

  static class NeverReady implements AutoCloseable {
    @Inject Log log;

    @PostConstruct
    void start() throws IOException {
      throw new IOException("no");
    }

    @PreDestroy
    void stop() {
      log.add("stop");
    }

    @Override
    public void close() {
      log.add("close");
    }
  }

  @Test
  void anObjectThatFailsAfterItsConstructorIsClosedButNotDestroyed() {
    try (Container container =
            container(
                b -> {
                  b.bind(Log.class).toInstance(log);
                  b.bind(NeverReady.class).in(PER_HTTP_REQUEST);
                });
        Scope scope = container.openScope()) {
      assertThat(refusal(() -> scope.resolve(NeverReady.class))).cause().hasMessage("no");
    }
    assertThat(log.take()).isEqualTo("close");
  }

  @Test
  void aCloseMayHaveWhatExistsButNothingNew() {
    AtomicReference<Scope> current = new AtomicReference<>();
    try (Container container =
        container(
            b -> {
              log.bind(b, "built").in(PER_HTTP_REQUEST);
              log.bind(b, "never").in(PER_HTTP_REQUEST);
              log.bind(b, "asker", "built")
                  .onClose(
                      (asker, outcome) -> {
                        log.add(current.get().resolve(key("built")).name);
                        current.get().resolve(key("never"));
                      });
            })) {
      current.set(container.openScope());
      current.get().resolve(key("asker"));
      assertThat(refusal(current.get()::close))
          .hasMessage(
              """
          [closed] The scope is closed, so it builds nothing more.
             Finish the work before its request ends, or open a scope of its own.""");
      assertThat(log.take()).isEqualTo("+built +asker built -asker -built");
      assertThat(refusal(() -> current.get().resolve(key("built"))).key()).isEqualTo(key("built"));
    }
  }

  @Test
  void closingAContainerClosesItsOpenScopesFirstHoweverMany() {
    Container container =
        container(
            b -> {
              log.bind(b, "single").in(SINGLETON);
              log.bind(b, "request", "single").in(PER_HTTP_REQUEST);
            });
    IntStream.range(0, 50).forEach(i -> container.openScope().detach().resolve(key("request")));
    assertThat(container.openScopeCount()).isEqualTo(50);
    log.take();
    container.close();
    assertThat(log.take()).isEqualTo("-request ".repeat(50) + "-single");
    assertThat(container.openScopeCount()).isZero();
    assertThat(refusal(() -> container.resolve(key("single"))).problem().code())
        .isEqualTo("closed");
    assertThatThrownBy(container::openScope).hasMessage("The container is closed.");
  }

  @Test
  void whatASingletonsProviderBuildsInAScopeClosesWithThatScope() {
    record Holder(@Named("each") Provider<Probe> each) {}
    try (Container container =
        container(
            b -> {
              log.bind(b, "each");
              b.bind(Holder.class).in(SINGLETON);
            })) {
      try (Scope scope = container.openScope()) {
        scope.resolve(Holder.class).each.get();
      }
      container.resolve(Holder.class).each.get();
    }
    assertThat(log.take()).isEqualTo("+each -each +each");
  }
}
