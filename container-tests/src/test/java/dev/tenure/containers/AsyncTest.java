package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsyncTest extends ContainerTest {
  /** Gives the stage that a test wants its handler to return. */
  interface Stages extends Supplier<CompletionStage<Object>> {}

  static class Staged {
    @Get("/stage")
    CompletionStage<Object> stage(Probe probe, Stages stages) {
      return stages.get();
    }

    @Get("/large")
    byte[] large(Probe probe) {
      return new byte[12_000_000];
    }

    @Get("/large-later")
    CompletionStage<byte[]> largeLater(Probe probe) {
      return PendingStage.of(new byte[12_000_000]);
    }
  }

  private final BlockingQueue<AsyncContext> parked = new LinkedBlockingQueue<>();
  private final Semaphore returned = new Semaphore(0);

  private WebApp.Builder staged(Stages stages) {
    return app().controller(Staged.class).wiring(b -> b.bind(Stages.class).toInstance(stages));
  }

  private void park(HttpServletRequest request, HttpServletResponse response) {
    Probe.of(request);
    parked.add(request.startAsync());
  }

  private void awaitReturnWithOpenProbe() throws InterruptedException {
    assertThat(returned.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
    assertThat(ledger.probes)
        .singleElement()
        .satisfies(probe -> assertThat(probe.state() + probe.commits).isEqualTo("open0"));
  }

  @ParameterizedTest
  @CsvSource({"/route,committed", "/servlet,abandoned"})
  void theScopeStaysOpenUntilComplete(String path, String ending) throws Exception {
    Site site =
        watched(returned)
            .servlet("/servlet", this::park)
            .install(app().get("/route", this::park))
            .start();

    try (Connection connection = site.connect().send("GET", path)) {
      awaitReturnWithOpenProbe();
      AsyncContext async = parked.take();
      async.getResponse().getWriter().print("done");
      async.complete();

      assertThat(connection.read().line()).isEqualTo("200 done");
    }
    assertThat(ledger.endings()).containsExactly(ending);
  }

  @Test
  void oneProbeLastsThroughDispatchAndASecondAsync() throws Exception {
    Site site =
        watched(returned).install(app().get("/a", this::park).get("/b", this::park)).start();

    try (Connection connection = site.connect().send("GET", "/a")) {
      awaitReturnWithOpenProbe();
      parked.take().dispatch("/b");
      awaitReturnWithOpenProbe();
      parked.take().complete();

      assertThat(connection.read().status()).isEqualTo(200);
    }
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void aStageCommitsWhenItCompletes() throws Exception {
    CompletableFuture<Object> stage = new CompletableFuture<>();
    Site site = watched(returned).install(staged(() -> stage)).start();

    try (Connection connection = site.connect().send("GET", "/stage")) {
      awaitReturnWithOpenProbe();
      stage.complete(Reply.created("/x", List.of(1)));

      assertThat(connection.read().line()).isEqualTo("201 [1]");
    }
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void aStageGivesAnyKindOfResultAtOnceOrLater() throws Exception {
    Queue<CompletionStage<Object>> stages = new ConcurrentLinkedQueue<>();
    Site site = serve(staged(stages::remove));

    Map<Object, Integer> statuses =
        Map.of("text", 200, Optional.empty(), 404, Reply.noContent(), 204);
    for (Map.Entry<Object, Integer> one : statuses.entrySet()) {
      stages.add(CompletableFuture.completedStage(one.getKey()));
      assertThat(site.get("/stage").status()).isEqualTo(one.getValue());
      stages.add(
          new CompletableFuture<>().completeOnTimeout(one.getKey(), 50, TimeUnit.MILLISECONDS));
      assertThat(site.get("/stage").status()).isEqualTo(one.getValue());
    }
    assertThat(ledger.endings()).hasSize(6).containsOnly("committed");
  }

  @Test
  void aFailedStageIsAnsweredLikeAThrow() throws Exception {
    Queue<RuntimeException> failures =
        new ConcurrentLinkedQueue<>(
            List.of(new ArithmeticException(), new IllegalStateException()));
    Executor later = CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS, workers);
    Site site =
        site()
            .errorPage("/page")
            .install(
                staged(
                        () ->
                            CompletableFuture.supplyAsync(
                                () -> {
                                  throw failures.remove();
                                },
                                later))
                    .onError(
                        ArithmeticException.class,
                        (e, request, response) -> response.setStatus(409))
                    .get(
                        "/page",
                        (request, response) ->
                            response.getWriter().print(Probe.of(request).state())))
            .start();

    assertThat(site.get("/stage").status()).isEqualTo(409);
    assertThat(ledger.endings()).containsExactly("ArithmeticException");
    assertThat(site.get("/stage").line()).isEqualTo("500 open");
    assertThat(ledger.endings())
        .hasSize(3)
        .startsWith("ArithmeticException", "IllegalStateException");
  }

  @Test
  void aStageThatTakesTooLongIs503AndItsLateResultIsIgnored() throws Exception {
    CompletableFuture<Object> stage = new CompletableFuture<>();
    Site site = serve(staged(() -> stage).asyncTimeout(Duration.ofMillis(30)));

    assertThat(site.get("/stage").problem()).isEqualTo("503 The answer was not ready in time.");
    assertThat(stage.complete("late")).isTrue();
    assertThat(ledger.endings()).containsExactly("StatusException");
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void aResultRightAtTheTimeoutGivesOneAnswerAndOneClose() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    Site site =
        serve(
            staged(
                    () ->
                        new CompletableFuture<>()
                            .completeOnTimeout(
                                "won",
                                500 + calls.incrementAndGet() % 100 * 10,
                                TimeUnit.MICROSECONDS))
                .asyncTimeout(Duration.ofMillis(1)));

    List<String> expected = new ArrayList<>();
    try (Connection connection = site.connect()) {
      for (int i = 0; i < 500; i++) {
        Answer answer = connection.send("GET", "/stage").read();
        assertThat(answer.status()).isIn(200, 503);
        expected.add(answer.body().equals("won") ? "committed" : "StatusException");
        if (answer.header("Connection") != null) {
          connection.reopen();
        }
      }
    }
    assertThat(calls).hasValue(500);
    assertThat(ledger.endings()).isEqualTo(expected);
    assertThat(logs.errors()).isEmpty();
  }

  @Test
  void parkedStagesHoldNoThreads() throws Exception {
    CompletableFuture<Object> stage = new CompletableFuture<>();
    Site site = serve(staged(() -> stage));
    List<Connection> connections = new ArrayList<>();

    // More than either container's 200 threads.
    for (int i = 0; i < 210; i++) {
      connections.add(site.connect().send("GET", "/stage"));
    }
    await("all to park", () -> ledger.probes.size() == 210);
    stage.complete("go");

    for (Connection connection : connections) {
      try (connection) {
        assertThat(connection.read().line()).isEqualTo("200 go");
      }
    }
  }

  @Test
  void behindAFilterWithoutAsyncSupportAStageIsAwaitedWithAWarning() throws Exception {
    Site site =
        site()
            .then(
                context -> {
                  FilterRegistration.Dynamic old =
                      context.addFilter(
                          "old", (request, response, chain) -> chain.doFilter(request, response));
                  old.setAsyncSupported(false);
                  old.addMappingForUrlPatterns(null, true, "/*");
                })
            .install(staged(CompletableFuture::new).asyncTimeout(Duration.ofMillis(30)))
            .start();

    assertThat(site.get("/stage").status()).isEqualTo(503);
    assertThat(logs.errors()).startsWith("GET /stage holds a thread while it waits for its stage.");
  }

  @Test
  void aDispatchThatOutlastsSeveralSweepsKeepsItsScope() throws Exception {
    Site site =
        site()
            .then(
                context -> {
                  FilterRegistration.Dynamic slow =
                      context.addFilter(
                          "slow",
                          (request, response, chain) -> {
                            // Outside Tenure's filters, where it looks as if nothing were going on.
                            CompletableFuture.runAsync(
                                    () -> {},
                                    CompletableFuture.delayedExecutor(1300, TimeUnit.MILLISECONDS))
                                .join();
                            chain.doFilter(request, response);
                          });
                  slow.setAsyncSupported(true);
                  slow.addMappingForUrlPatterns(EnumSet.of(DispatcherType.ASYNC), false, "/*");
                })
            .install(
                app().get("/a", this::park).get("/b", (request, response) -> Probe.of(request)))
            .start();

    try (Connection connection = site.connect().send("GET", "/a")) {
      parked.take().dispatch("/b");
      assertThat(connection.read().status()).isEqualTo(200);
    }
    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void theContainersOwnTimeoutFailsTheScopeAndEndsTheConnection() throws Exception {
    Site site =
        serve(
            app()
                .get(
                    "/x",
                    (request, response) -> {
                      Probe.of(request);
                      // Jetty loses a timeout that fires before it has stored the task.
                      request.startAsync().setTimeout(500);
                    }));

    Answer answer = site.get("/x");

    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.header("Connection")).isEqualTo("close");
    assertThat(ledger.endings()).containsExactly("TimeoutException");
  }

  @Test
  void asyncWorkThatEndsInAnErrorStatusDoesNotCommit() throws Exception {
    Site site = serve(app().get("/x", this::park));

    try (Connection connection = site.connect().send("GET", "/x")) {
      AsyncContext async = parked.take();
      ((HttpServletResponse) async.getResponse()).setStatus(409);
      async.complete();
      assertThat(connection.read().status()).isEqualTo(409);
    }
    assertThat(ledger.endings()).containsExactly("abandoned");
  }

  @ParameterizedTest
  @CsvSource({"/route,true", "/route,false", "/servlet,true", "/servlet,false", "/mapped,true"})
  void aThrowAfterStartAsyncClosesOnce(String path, boolean errorPage) throws Exception {
    Handler handler =
        (request, response) -> {
          park(request, response);
          throw path.equals("/mapped")
              ? new StatusException(500, "open")
              : new IllegalStateException();
        };
    Site site =
        (errorPage ? site().errorPage("/page") : site())
            .servlet("/servlet", handler)
            .install(
                app()
                    .get("/route", handler)
                    .get("/mapped", handler)
                    .get(
                        "/page",
                        (request, response) ->
                            response.getWriter().print(Probe.of(request).state())))
            .start();

    try (Connection connection = site.connect().send("GET", path)) {
      assertThat(connection.read().status()).isEqualTo(500);
    } catch (EOFException cutShort) {
      assertThat(Host.isJetty()).as("only Tomcat may drop such a connection").isFalse();
    }
    assertThat(ledger.endings())
        .startsWith(path.equals("/mapped") ? "StatusException" : "IllegalStateException")
        .doesNotContain("committed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/large", "/large-later", "/flood", "/flood-later"})
  void aClientThatHangsUpIsNoError(String path) throws Exception {
    AtomicInteger secondAnswers = new AtomicInteger();
    Site site =
        serve(
            staged(CompletableFuture::new)
                .onError(Exception.class, (e, request, response) -> secondAnswers.incrementAndGet())
                .get(
                    "/flood",
                    (request, response) -> {
                      Probe.of(request);
                      flood(response);
                    })
                .get(
                    "/flood-later",
                    (request, response) -> {
                      Probe.of(request);
                      AsyncContext async = request.startAsync();
                      workers.execute(
                          () -> {
                            try {
                              flood(response);
                            } catch (IOException gone) {
                              async.complete();
                            }
                          });
                    }));
    logs.clear();

    site.connect().send("GET", path).hangUp();

    List<String> endings = ledger.endings();
    assertThat(endings).hasSize(1);
    if (path.startsWith("/large")) {
      assertThat(endings).containsExactly("committed");
    }
    awaitIdle(site);
    assertThat(secondAnswers).hasValue(0);
    assertThat(logs.errors()).isEmpty();
  }
}
