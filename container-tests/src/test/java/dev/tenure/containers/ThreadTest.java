package dev.tenure.containers;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Key;
import dev.tenure.ResolveException;
import dev.tenure.Resolver;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.WebApp;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ThreadTest extends ContainerTest {
  @Singleton
  record Finder(Provider<Probe> probes) {
    @Inject
    Finder {}
  }

  private WebApp.Builder withFinder() {
    return app().wiring(b -> b.bind(Finder.class));
  }

  private static Finder finder(HttpServletRequest request) {
    return WebApp.scope(request).resolve(Finder.class);
  }

  private static <T> List<T> race(int threads, Callable<T> task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    CyclicBarrier start = new CyclicBarrier(threads);
    try {
      List<T> results = new ArrayList<>();
      Callable<T> together =
          () -> {
            start.await();
            return task.call();
          };
      for (Future<T> result : pool.invokeAll(Collections.nCopies(threads, together))) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void tenThousandRequestsOnThirtyTwoConnectionsNeverMix() throws Exception {
    AtomicInteger built = new AtomicInteger();
    AtomicInteger closed = new AtomicInteger();
    Wiring echo =
        b ->
            b.bind(StringBuilder.class)
                .toFactory(
                    HttpServletRequest.class,
                    request -> new StringBuilder(request.getHeader("X-Id")))
                .in(PER_HTTP_REQUEST)
                .configure(text -> built.incrementAndGet())
                .onClose((text, outcome) -> closed.incrementAndGet());
    Site site =
        serve(
            app()
                .wiring(echo)
                .get(
                    "/x",
                    (request, response) ->
                        response
                            .getWriter()
                            .print(WebApp.scope(request).resolve(StringBuilder.class))));
    AtomicInteger next = new AtomicInteger();

    race(
        32,
        () -> {
          try (Connection connection = site.connect()) {
            for (int id = next.incrementAndGet(); id <= 10_000; id = next.incrementAndGet()) {
              assertThat(connection.send("GET", "/x", "X-Id: " + id).read().line())
                  .isEqualTo("200 " + id);
            }
          }
          return null;
        });

    awaitIdle(site);
    assertThat(built).hasValue(10_000);
    assertThat(closed).hasValue(10_000);
  }

  @Test
  void aHandlerWaitsForAChildThatWaitsForAGrandchild() throws Exception {
    Site site =
        serve(
            withFinder()
                .get(
                    "/x",
                    (request, response) -> {
                      Scope scope = WebApp.scope(request);
                      Callable<Probe> grandchild = finder(request).probes::get;
                      Callable<Probe> child = () -> workers.submit(scope.wrap(grandchild)).get();
                      response
                          .getWriter()
                          .print(workers.submit(scope.wrap(child)).get() == Probe.of(request));
                    }));

    assertThat(site.get("/x").body()).isEqualTo("true");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void racingThreadsBuildAProbeAndASingletonOnce() throws Exception {
    Site site =
        serve(
            withFinder()
                .get(
                    "/x",
                    (request, response) -> {
                      Scope scope = WebApp.scope(request);
                      Set<Object> seen =
                          Collections.newSetFromMap(new java.util.IdentityHashMap<>());
                      seen.addAll(race(16, () -> scope.resolve(Probe.class)));
                      seen.addAll(race(64, () -> scope.resolve(Finder.class)));
                      response.getWriter().print(seen.size());
                    }));

    assertThat(site.get("/x").body()).isEqualTo("2");
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void aTaskThatOutlivesItsRequestIsRefused() throws Exception {
    AtomicReference<Scope> first = new AtomicReference<>();
    AtomicReference<Callable<Probe>> task = new AtomicReference<>();
    Site site =
        serve(
            withFinder()
                .get(
                    "/first",
                    (request, response) -> {
                      first.set(WebApp.scope(request));
                      Callable<Probe> find = finder(request).probes::get;
                      task.set(first.get().wrap(find));
                    })
                .get(
                    "/next",
                    (request, response) -> {
                      assertThatThrownBy(task.get()::call)
                          .isInstanceOf(IllegalStateException.class)
                          .hasMessageContaining("closed");
                      assertThatThrownBy(() -> first.get().resolve(HttpServletRequest.class))
                          .hasMessageStartingWith("[closed]");
                    }));

    try (Connection connection = site.connect()) {
      connection.send("GET", "/first").read();
      awaitIdle(site);
      assertThat(connection.send("GET", "/next").read().line()).isEqualTo("200");
    }
    assertThat(ledger.probes).isEmpty();
  }

  @Test
  void aRequestThatRunsAnothersContinuationGetsItsOwnScopeBack() throws Exception {
    BlockingQueue<Runnable> continuations = new LinkedBlockingQueue<>();
    List<Probe> seen = new CopyOnWriteArrayList<>();
    Site site =
        serve(
            withFinder()
                .get(
                    "/a",
                    (request, response) -> {
                      Finder finder = finder(request);
                      AsyncContext async = request.startAsync();
                      seen.add(finder.probes.get());
                      Runnable continuation =
                          () -> {
                            seen.add(finder.probes.get());
                            async.complete();
                            throw new ArithmeticException();
                          };
                      continuations.add(WebApp.scope(request).wrap(continuation));
                    })
                .get(
                    "/b",
                    (request, response) -> {
                      seen.add(Probe.of(request));
                      assertThatThrownBy(continuations.remove()::run)
                          .isInstanceOf(ArithmeticException.class);
                      seen.add(finder(request).probes.get());
                    }));

    try (Connection a = site.connect().send("GET", "/a")) {
      await("the continuation", () -> !continuations.isEmpty());
      assertThat(site.get("/b").status()).isEqualTo(200);
      assertThat(a.read().status()).isEqualTo(200);
    }
    Probe ofA = ledger.probes.get(0);
    Probe ofB = ledger.probes.get(1);
    assertThat(seen).containsExactly(ofA, ofB, ofA, ofB);
  }

  @Test
  void aSingletonsFactoryWaitsForAThreadThatResolvesAnother() throws Exception {
    Wiring slow =
        b ->
            b.bind(String.class)
                .toFactory(
                    Resolver.class,
                    resolver ->
                        workers
                            .submit(() -> resolver.resolve(Finder.class))
                            .get()
                            .getClass()
                            .getSimpleName())
                .in(SINGLETON);
    Site site =
        serve(
            withFinder()
                .wiring(slow)
                .get(
                    "/x",
                    (request, response) ->
                        response.getWriter().print(WebApp.scope(request).resolve(String.class))));

    assertThat(site.get("/x").body()).isEqualTo("Finder");
  }

  @Test
  void twoRequestsThatEnterASingletonCycleFromOppositeEndsBothFail() throws Exception {
    CountDownLatch bothInside = new CountDownLatch(2);
    Wiring loop =
        b ->
            Map.of("a", "b", "b", "a")
                .forEach(
                    (own, other) ->
                        b.bind(Key.of(String.class, own))
                            .in(SINGLETON)
                            .toFactory(
                                Resolver.class,
                                resolver -> {
                                  bothInside.countDown();
                                  bothInside.await();
                                  return resolver.resolve(other, String.class);
                                }));
    Site site =
        serve(
            app()
                .wiring(loop)
                .onError(
                    ResolveException.class,
                    (e, request, response) -> response.getWriter().print(e.problem().code()))
                .get(
                    "/{name}",
                    (request, response) ->
                        WebApp.scope(request)
                            .resolve(WebApp.pathParam(request, "name"), String.class)));

    try (Connection a = site.connect().send("GET", "/a");
        Connection b = site.connect().send("GET", "/b")) {
      assertThat(a.read().line()).isEqualTo("500 cycle");
      assertThat(b.read().line()).isEqualTo("500 cycle");
    }
  }
}
