package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import dev.tenure.Scope;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Http2Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.UploadReader;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What commits and what closes when a client leaves, over HTTP/1.1 and by cancelling a stream. */
class LeavingClientTest extends ContainerTest {
  static class Work {
    @Post("/upload")
    void upload(Probe probe, HttpServletRequest request) throws IOException {
      UploadReader.read(request);
    }

    @Post("/ignore")
    void ignore(Probe probe, HttpServletRequest request, Executor workers) {
      workers.execute(request.startAsync()::complete);
    }

    @Get("/never")
    CompletionStage<String> never(Probe probe) {
      return new CompletableFuture<>();
    }

    @Get("/flood")
    void flood(Probe probe, HttpServletResponse response) throws IOException {
      ContainerTest.flood(response);
    }

    @Get("/events")
    void events(
        @QueryParam boolean commitFirst,
        Probe probe,
        Scope scope,
        HttpServletRequest request,
        HttpServletResponse response,
        Executor workers) {
      if (commitFirst) {
        scope.succeed();
      }
      AsyncContext async = request.startAsync();
      workers.execute(
          () -> {
            try {
              ContainerTest.flood(response);
            } catch (IOException left) {
              if (!commitFirst) {
                scope.fail(left);
              }
            } finally {
              async.complete();
            }
          });
    }
  }

  private WebApp.Builder work() {
    return app()
        .controller(Work.class)
        .get("/ping", (request, response) -> response.getWriter().print(request.getProtocol()))
        .wiring(b -> b.bind(Executor.class).toInstance(workers));
  }

  @Test
  void anUploadThatIsCutOffDoesNotCommitButAWholeOrUnreadOneDoes() throws Exception {
    Site site = serve(work());

    assertThat(site.form("/upload", "a=1").status()).isEqualTo(200);
    assertThat(site.form("/ignore", "a=1").status()).isEqualTo(200);
    try (Connection unsent = site.connect().send("POST", "/ignore", "Content-Length: 9")) {
      await("the unread upload", () -> ledger.probes.size() == 3);
      assertThat(ledger.endings()).containsExactly("committed", "committed", "committed");
    }

    for (String length : List.of("Content-Length: 99", "Transfer-Encoding: chunked")) {
      for (boolean reset : List.of(false, true)) {
        ledger.probes.clear();
        try (Connection cut = site.connect().send("POST", "/upload", length)) {
          cut.writeChunk(new byte[5]);
          await("the upload", () -> ledger.probes.size() == 1);
          if (reset) {
            cut.reset();
          }
        }
        assertThat(ledger.endings()).as(length + " " + reset).doesNotContain("committed");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHandlerThatCatchesAFailedWriteSaysHowItsWorkEnded(boolean commitFirst) throws Exception {
    serve(work()).connect().send("GET", "/events?commitFirst=" + commitFirst).hangUp();

    assertThat(ledger.endings().equals(List.of("committed"))).isEqualTo(commitFirst);
  }

  @Test
  void cancelledStreamsCloseTheirScopesCommitNothingAndSpareTheConnection() throws Exception {
    Semaphore returned = new Semaphore(0);
    Site site = watched(returned).install(work().asyncTimeout(Duration.ofMillis(300))).start();

    try (Http2Connection connection = site.connectWithHttp2()) {
      List<Http2Connection.Call> calls =
          List.of(
              connection.startPosting("/upload", new byte[5]),
              connection.get("/never"),
              connection.get("/events"),
              connection.get("/flood"));
      Http2Connection.Call kept = connection.get("/never");
      // A stage that has timed out meanwhile has returned twice.
      await(
          "all to be under way",
          () -> ledger.probes.size() == 5 && returned.availablePermits() >= 4);
      for (Http2Connection.Call call : calls) {
        call.cancel();
      }

      assertThat(kept.read().problem()).isEqualTo("503 The answer was not ready in time.");
      assertThat(ledger.endings()).hasSize(5).doesNotContain("committed");
      assertThat(connection.get("/ping").read().line()).isEqualTo("200 HTTP/2.0");
    }
  }

  /** Each container now and then forgets such a request, and Tomcat may drop the connection. */
  @Test
  void aStreamThatIsCancelledWhileItsDispatchRunsClosesItsScope() throws Exception {
    Site site = serve(work().asyncTimeout(Duration.ofMillis(50)));

    for (int i = 0; i < 16; i++) {
      try (Http2Connection connection = site.connectWithHttp2()) {
        Http2Connection.Call call = connection.get(i % 2 == 0 ? "/never" : "/events");
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        while (ledger.probes.size() == i && System.nanoTime() < deadline) {
          LockSupport.parkNanos(10_000);
        }
        call.cancel();
      }
    }

    assertThat(ledger.endings()).hasSize(16).doesNotContain("committed");
  }

  @Test
  void aSlowOnCompleteStillFindsTheScopeOpen() throws Exception {
    CompletableFuture<String> seen = new CompletableFuture<>();
    // Only Tomcat makes a failed request look recycled, and it takes two sweeps to be fooled.
    long millis = Host.isTomcat() ? 1300 : 0;
    Executor slowly = CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS);
    CompletableFuture<AsyncContext> parked = new CompletableFuture<>();
    Handler slow =
        (request, response) -> {
          Probe probe = Probe.of(request);
          AsyncContext async = request.startAsync();
          async.addListener(new OnComplete(() -> seen.completeAsync(probe::state, slowly).join()));
          parked.complete(async);
        };
    Semaphore returned = new Semaphore(0);
    Site site = watched(returned).install(app().get("/slow", slow)).start();

    // A write that fails as the dispatch returns could make the container forget all listeners.
    Connection client = site.connect().send("GET", "/slow");
    await("the dispatch to return", returned::tryAcquire);
    AsyncContext async = parked.join();
    Scope scope = WebApp.scope(async.getRequest());
    Future<?> leaving = workers.submit(client::hangUp);
    scope.fail(catchIOException(() -> flood(async.getResponse())));
    // Tomcat completes the request by itself, and may call no listener if another thread does too.
    if (!Host.isTomcat()) {
      async.complete();
    }
    leaving.get();

    assertThat(seen.get(20, TimeUnit.SECONDS)).isEqualTo("open");
    assertThat(ledger.endings()).hasSize(1).doesNotContain("committed");
  }

  private record OnComplete(Runnable task) implements AsyncListener {
    @Override
    public void onComplete(AsyncEvent event) {
      task.run();
    }

    @Override
    public void onTimeout(AsyncEvent event) {}

    @Override
    public void onError(AsyncEvent event) {}

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }
}
