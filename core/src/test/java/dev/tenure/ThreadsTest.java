package dev.tenure;

import static dev.tenure.Harness.await;
import static dev.tenure.Harness.collected;
import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.Log.Probe;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ThreadsTest {
  record Holder(@Named("probe") Provider<Probe> probe) {}

  final ExecutorService pool = Executors.newCachedThreadPool();
  final Log log = new Log();
  final Wiring probes =
      b -> {
        log.bind(b, "probe").in(PER_HTTP_REQUEST);
        b.bind(Holder.class).in(SINGLETON);
      };
  final Container container = container(probes);
  final Provider<Probe> probe = container.resolve(Holder.class).probe;

  @AfterEach
  void stop() {
    pool.shutdownNow();
  }

  private <T> List<T> race(int threads, Callable<T> task) throws Exception {
    CyclicBarrier start = new CyclicBarrier(threads);
    List<T> results = new ArrayList<>();
    for (Future<T> result :
        pool.invokeAll(
            Collections.<Callable<T>>nCopies(
                threads,
                () -> {
                  start.await();
                  return task.call();
                }))) {
      results.add(result.get());
    }
    return results;
  }

  @Test
  void aConstructorMayWaitForAChildThatWaitsForAGrandchild() {
    try (Container own =
            container(
                b -> {
                  b.install(probes);
                  b.bind(key("parent"))
                      .in(PER_HTTP_REQUEST)
                      .toFactory(
                          Scope.class,
                          Holder.class,
                          (scope, holder) ->
                              pool.submit(
                                      scope.wrap(
                                          () ->
                                              pool.submit(scope.wrap(() -> holder.probe.get()))
                                                  .get()))
                                  .get());
                });
        Scope scope = own.openScope()) {
      assertThat(scope.resolve(key("parent"))).isSameAs(scope.resolve(key("probe")));
    }
    assertThat(log.take()).isEqualTo("+probe -probe");
  }

  @Test
  void racingThreadsBuildOnce() throws Exception {
    for (int round = 0; round < 20; round++) {
      try (Container own =
              container(
                  b -> {
                    log.bind(b, "request")
                        .in(PER_HTTP_REQUEST)
                        .configure(request -> Thread.sleep(1));
                    log.bind(b, "single").in(SINGLETON).configure(single -> Thread.sleep(1));
                  });
          Scope scope = own.openScope()) {
        assertThat(Set.copyOf(race(16, () -> scope.resolve(key("request"))))).hasSize(1);
        assertThat(Set.copyOf(race(64, () -> own.resolve(key("single"))))).hasSize(1);
      }
      assertThat(log.take()).isEqualTo("+request +single -request -single");
    }
  }

  @Test
  void aWrappedTaskIsRefusedOnceItsRequestHasEnded() {
    Scope first = container.openScope();
    Callable<Probe> late = first.wrap(() -> probe.get());
    List<Runnable> queued = new ArrayList<>();
    Executor executor = first.wrap((Executor) queued::add);
    FutureTask<Probe> future = new FutureTask<>(probe::get);
    executor.execute(future);
    first.close();
    try (Scope next = container.openScope()) {
      assertThatThrownBy(late::call)
          .hasMessage("The scope is closed: its request or unit of work has ended.");
      assertThatThrownBy(() -> executor.execute(() -> {}))
          .isInstanceOf(RejectedExecutionException.class);
      assertThatThrownBy(queued.get(0)::run).isInstanceOf(IllegalStateException.class);
      assertThat(future).isCancelled();
    }
    assertThat(log.take()).isEmpty();
  }

  @Test
  void aTaskWhoseScopeClosesUnderItNeverFallsBackToAnotherRequest() throws Exception {
    Scope first = container.openScope().detach();
    try (Scope second = container.openScope()) {
      first
          .wrap(
              (Runnable)
                  () -> {
                    first.close();
                    assertThat(refusal(probe::get).problem().code()).isEqualTo("closed");
                  })
          .run();
    }
    assertThat(log.take()).isEmpty();
  }

  @Test
  void aConstructorWhoseScopeClosesUnderItNeverFallsBackToAnotherRequest() {
    try (Container own =
            container(
                b -> {
                  b.install(probes);
                  b.bind(String.class)
                      .toFactory(
                          Scope.class,
                          Holder.class,
                          (scope, holder) -> {
                            pool.submit(scope::close).get();
                            return refusal(holder.probe::get).problem().code();
                          });
                });
        Scope outer = own.openScope()) {
      assertThat(own.openScope().resolve(String.class)).isEqualTo("closed");
      assertThat(own.resolve(Holder.class).probe.get()).isSameAs(outer.resolve(key("probe")));
    }
  }

  @Test
  void anotherRequestsContinuationRunInlineSeesItsOwnScopeAndGivesTheThreadBack() {
    try (Scope a = container.openScope().detach();
        Scope b = container.openScope()) {
      Runnable continuation =
          a.wrap(
              (Runnable)
                  () -> {
                    assertThat(probe.get()).isSameAs(a.resolve(key("probe")));
                    throw new IllegalArgumentException();
                  });
      assertThatThrownBy(continuation::run).isInstanceOf(IllegalArgumentException.class);
      assertThat(probe.get())
          .isSameAs(b.resolve(key("probe")))
          .isNotSameAs(a.resolve(key("probe")));
    }
  }

  @Test
  void aSingletonsConstructorMayWaitForAThreadThatResolvesAnother() {
    try (Container own =
        container(
            b -> {
              b.bind(Integer.class).toFactory(() -> 7).in(SINGLETON);
              b.bind(String.class)
                  .toFactory(
                      Resolver.class,
                      r -> "got " + pool.submit(() -> r.resolve(Integer.class)).get())
                  .in(SINGLETON);
            })) {
      assertThat(own.resolve(String.class)).isEqualTo("got 7");
    }
  }

  @Test
  void twoThreadsThatEnterACycleFromOppositeEndsBothFail() throws Exception {
    CountDownLatch both = new CountDownLatch(2);
    Container own =
        container(
            b ->
                Map.of("a", "b", "b", "a")
                    .forEach(
                        (name, other) ->
                            b.bind(key(name))
                                .in(SINGLETON)
                                .toFactory(
                                    Resolver.class,
                                    r -> {
                                      both.countDown();
                                      await(both);
                                      return r.resolve(key(other));
                                    })));
    AtomicInteger turn = new AtomicInteger();
    assertThat(
            race(2, () -> refusal(() -> own.resolve(key(turn.getAndIncrement() == 0 ? "a" : "b")))))
        .allSatisfy(
            e ->
                assertThat(e)
                    .hasMessageContainingAll(
                        "[cycle]", "@Named(\"a\") Probe -> @Named(\"b\") Probe"));
  }

  @Test
  void anObjectFinishedAfterItsScopeClosedIsClosedAtOnce() throws Exception {
    CountDownLatch building = new CountDownLatch(1);
    CountDownLatch closed = new CountDownLatch(1);
    Scope scope =
        container(
                b ->
                    b.bind(Probe.class)
                        .in(PER_HTTP_REQUEST)
                        .toFactory(
                            () -> {
                              building.countDown();
                              await(closed);
                              return log.open("slow");
                            }))
            .openScope();
    Future<ResolveException> result = pool.submit(() -> refusal(() -> scope.resolve(Probe.class)));
    await(building);
    scope.close();
    closed.countDown();
    assertThat(result.get().problem().code()).isEqualTo("closed");
    assertThat(log.take()).isEqualTo("+slow -slow");
  }

  @Test
  void theContainerWaitsForAScopeThatAnotherThreadIsClosing() throws Exception {
    CountDownLatch closing = new CountDownLatch(1);
    Container own =
        container(
            b -> {
              log.bind(b, "single").in(SINGLETON);
              log.bind(b, "request", "single")
                  .in(PER_HTTP_REQUEST)
                  .onClose(
                      (request, outcome) -> {
                        closing.countDown();
                        Thread.sleep(100);
                      });
            });
    Scope scope = own.openScope();
    scope.resolve(key("request"));
    pool.execute(scope::close);
    await(closing);
    own.close();
    assertThat(log.take()).isEqualTo("+single +request -request -single");
  }

  @Test
  void whateverRacesWithClosingEverythingBuiltIsClosedOnce() throws Exception {
    AtomicInteger open = new AtomicInteger();
    Fn.Of1<Dependencies, AutoCloseable, Exception> counted =
        all -> {
          open.incrementAndGet();
          return open::decrementAndGet;
        };
    Key<AutoCloseable> part = Key.of(AutoCloseable.class, "part");
    Key<AutoCloseable> request = Key.of(AutoCloseable.class, "request");
    for (int round = 0; round < 200; round++) {
      Container own =
          container(
              b -> {
                b.bind(part).toFactory(List.of(), counted);
                b.bind(request).toFactory(List.of(part), counted).in(PER_HTTP_REQUEST);
              });
      Scope shared = own.openScope().detach();
      AtomicInteger turn = new AtomicInteger();
      race(
          4,
          () -> {
            int role = turn.getAndIncrement();
            Throwable refused =
                catchThrowable(
                    () -> {
                      for (int i = 0; i < 50; i++) {
                        (role == 1 ? shared.openScope().detach() : shared)
                            .invoke(List.of(part, request, part), all -> true);
                        if (role == 0 && i == 10) {
                          own.close();
                        }
                      }
                    });
            return assertThat(refused == null ? "closed" : refused.getMessage()).contains("closed");
          });
      assertThat(open).hasValue(0);
      assertThat(own.openScopeCount()).isZero();
    }
  }

  @Test
  void aScopeClosedElsewhereIsNotKeptByTheThreadThatOpenedIt() throws Exception {
    List<WeakReference<Scope>> scopes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      scopes.add(new WeakReference<>(container.openScope()));
    }
    for (WeakReference<Scope> scope : scopes) {
      pool.submit(() -> scope.get().close()).get();
    }
    assertThat(collected(scopes)).isTrue();
  }
}
