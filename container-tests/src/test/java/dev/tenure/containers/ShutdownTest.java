package dev.tenure.containers;

import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Container;
import dev.tenure.Wiring;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.containers.script.Player;
import dev.tenure.containers.script.Tally;
import dev.tenure.containers.war.Shop;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShutdownTest extends ContainerTest {
  static class Parking {
    @Get("/events")
    void events(Probe probe, HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      request.startAsync().setTimeout(0);
      response.setContentType("text/event-stream");
      response.getOutputStream().print("data: 1\n\n");
      response.flushBuffer();
    }

    @Get("/held")
    CompletionStage<String> held(Probe probe) {
      return new CompletableFuture<>();
    }

    @Get("/stage")
    CompletionStage<String> stage(Probe probe) {
      return new CompletableFuture<>();
    }

    @Get("/untimed")
    void untimed(Probe probe, HttpServletRequest request) {
      request.startAsync().setTimeout(0);
    }

    @Get("/async")
    void async(Probe probe, HttpServletRequest request) {
      request.startAsync();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void waitingRequestsGet503AndCloseBeforeTheSingletons(boolean undeploy) throws Exception {
    List<String> atSingletonClose = new CopyOnWriteArrayList<>();
    Wiring singleton =
        b ->
            b.bind(Object.class)
                .toFactory(Object::new)
                .in(SINGLETON)
                .eager()
                .onClose(
                    (it, outcome) ->
                        ledger.probes.forEach(probe -> atSingletonClose.add(probe.state())));
    Semaphore left = new Semaphore(0);
    Site site =
        watched(left)
            .install(
                app()
                    .wiring(singleton)
                    .controller(Parking.class)
                    .filter(
                        Mapping.of("/held").withAsyncSupport(false),
                        (request, response, chain) -> chain.doFilter(request, response)))
            .start();

    try (Connection stage = site.connect().send("GET", "/stage");
        Connection held = site.connect().send("GET", "/held");
        Connection async = site.connect().send("GET", "/async");
        Connection events = site.connect().send("GET", "/events")) {
      await("all to wait", () -> ledger.probes.size() == 4 && left.availablePermits() == 3);
      (undeploy ? site : site.app()).close();

      for (Connection connection : List.of(stage, held, async)) {
        assertThat(connection.read().problem()).isEqualTo("503 The application has stopped.");
      }
      assertThat(events.read().line()).isEqualTo("200 data: 1");
    }

    assertThat(atSingletonClose).hasSize(4).containsOnly("closed");
    assertThat(ledger.endings()).hasSize(4).doesNotContain("committed");
  }

  /** Returns a site that runs a task when its undeploy is under way, but Tenure has not heard. */
  private Site whileUndeploying(Semaphore returned, Runnable task) throws IOException {
    HttpServlet first =
        new HttpServlet() {
          @Override
          public void destroy() {
            task.run();
          }
        };
    return watched(returned)
        .at("/app")
        .then(context -> context.addServlet("first", first).setLoadOnStartup(0));
  }

  @Test
  @EnabledIf("dev.tenure.containers.host.Host#isTomcat")
  void aStageWhoseDispatchAnUndeployRefusesIsAnsweredAndDoesNotCommit() throws Exception {
    CompletableFuture<Object> stage = new CompletableFuture<>();
    Semaphore left = new Semaphore(0);
    Site site =
        whileUndeploying(left, () -> stage.complete("late"))
            .install(
                app()
                    .controller(AsyncTest.Staged.class)
                    .wiring(b -> b.bind(AsyncTest.Stages.class).toInstance(() -> stage)))
            .start();

    try (Connection client = site.connect().send("GET", "/app/stage")) {
      await("the request to wait", left::tryAcquire);
      site.close();

      assertThat(client.read().problem()).isEqualTo("500 The answer was lost.");
    }
    assertThat(ledger.endings()).containsExactly("StatusException");
  }

  @Test
  @EnabledIf("dev.tenure.containers.host.Host#isTomcat")
  void aScriptWhoseOwnDispatchAnUndeployRefusesIsAnsweredAndClosed() throws Exception {
    Queue<Runnable> work = new ConcurrentLinkedQueue<>();
    Semaphore left = new Semaphore(0);
    Tally tally = new Tally();
    Site site =
        Player.install(whileUndeploying(left, () -> work.remove().run()), tally, work::add).start();

    try (Connection client = site.connect()) {
      client.send("GET", "/app/route", "X-Script: NONE PLAIN REDISPATCH/route ABORT/servlet");
      await("the request to wait", left::tryAcquire);
      tally.stopping = true;
      site.close();

      assertThat(client.hangUp().status()).isEqualTo(503);
    }
    awaitIdle(site);
    assertThat(tally.faults).isEmpty();
    assertThat(tally.closed.sum()).isEqualTo(tally.built.sum()).isPositive();
  }

  @Test
  @EnabledIf("dev.tenure.containers.host.Host#isTomcat")
  void requestsWithNoTimeoutThatASlowUndeployTimesOutEndAsAtAnyStop() throws Exception {
    Semaphore left = new Semaphore(0);
    Site site =
        whileUndeploying(left, ledger::endings).install(app().controller(Parking.class)).start();

    try (Connection untimed = site.connect().send("GET", "/app/untimed");
        Connection events = site.connect().send("GET", "/app/events")) {
      await("both to wait", () -> left.availablePermits() == 2);
      site.close();

      assertThat(events.read().line()).isEqualTo("200 data: 1");
      assertThat(untimed.read().problem()).isEqualTo("503 The application has stopped.");
    }
    assertThat(ledger.endings()).containsExactly("StatusException", "StatusException");
  }

  @Test
  @EnabledIf("dev.tenure.containers.host.Host#isTomcat")
  void aStreamEndsCleanlyIfTomcatTimesItOutWhileTheStopClosesItsScope() throws Exception {
    CountDownLatch read = new CountDownLatch(1);
    Wiring slow = b -> b.extend(Probe.class).onClose((probe, outcome) -> read.await());
    Semaphore left = new Semaphore(0);
    Site site = watched(left).install(app().wiring(slow).controller(Parking.class)).start();

    try (Connection events = site.connect().send("GET", "/events")) {
      await("the stream to wait", left::tryAcquire);
      Future<?> undeploy =
          workers.submit(
              () -> {
                site.close();
                return null;
              });
      try {
        assertThat(events.read().line()).isEqualTo("200 data: 1");
      } finally {
        read.countDown();
        undeploy.get();
      }
    }
  }

  @Test
  void aClosedAppAnswers503() throws Exception {
    Site site = serve(app().controller(Parking.class));
    site.app().close();

    assertThat(site.get("/stage").problem()).isEqualTo("503 The application has stopped.");
  }

  @Test
  void twoAppsWithTheSamePathStayApart() throws Exception {
    WebApp.Builder counting =
        app()
            .wiring(b -> b.bind(AtomicInteger.class).toFactory(AtomicInteger::new).in(SINGLETON))
            .get(
                "/count",
                (request, response) ->
                    response
                        .getWriter()
                        .print(
                            WebApp.scope(request).resolve(AtomicInteger.class).incrementAndGet()));
    Site one = site().at("/one").install(counting).start();
    Site two = site().at("/two").install(counting).start();

    assertThat(one.get("/count").body() + one.get("/count").body() + two.get("/count").body())
        .isEqualTo("121");
    one.close();
    assertThat(two.get("/count").body()).isEqualTo("2");
  }

  @Test
  void eachRedeploysClassLoaderIsCollected() throws Exception {
    Path war = Files.createTempDirectory(scratch, "shop");
    pack(war);
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();

    for (int round = 0; round < 5; round++) {
      try (Site site = new Site(host, war)) {
        site.webXml(
                "<listener><listener-class>"
                    + Shop.class.getName()
                    + "</listener-class></listener>")
            .then(context -> loaders.add(new WeakReference<>(context.getClassLoader())))
            .start();
        assertThat(site.json("/orders", "{\"item\":\"tea\"}").line())
            .isEqualTo("200 {\"item\":\"tea\"}");
        assertThat(site.get("/own-copy").body()).isEqualTo("true");
        assertThat(site.get("/never").status()).isEqualTo(503);
        assertThat(site.get("/throw").status()).isEqualTo(500);
      }
    }

    await(
        "the class loaders to be collected",
        () -> {
          System.gc();
          return loaders.stream().allMatch(loader -> loader.get() == null);
        });
  }

  /** Gives the WAR its own copies of Tenure, as a real one has. */
  private static void pack(Path war) throws Exception {
    for (Class<?> type : List.of(Container.class, WebApp.class, Shop.class)) {
      Path source = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (Stream<Path> files = Files.walk(source)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy =
              file.equals(source)
                  ? war.resolve("WEB-INF/lib").resolve(file.getFileName())
                  : war.resolve("WEB-INF/classes").resolve(source.relativize(file));
          if (!file.endsWith("module-info.class")) {
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
          }
        }
      }
    }
  }

  @Test
  void aHookThatBlocksAtTheStopDelaysNoOtherRequest() throws Exception {
    CountDownLatch closing = new CountDownLatch(3);
    Wiring blocking =
        b ->
            b.extend(Probe.class)
                .onClose(
                    (probe, outcome) -> {
                      closing.countDown();
                      closing.await();
                    });
    Semaphore left = new Semaphore(0);
    Site site = watched(left).install(app().wiring(blocking).controller(Parking.class)).start();
    List<Connection> clients = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      clients.add(site.connect().send("GET", "/events"));
    }
    await("all to wait", () -> left.availablePermits() == 3);

    workers.submit(site.app()::close).get(20, TimeUnit.SECONDS);

    for (Connection client : clients) {
      try (client) {
        assertThat(client.read().line()).isEqualTo("200 data: 1");
      }
    }
  }
}
