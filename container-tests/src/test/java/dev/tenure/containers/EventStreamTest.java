package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tenure.Key;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.EventStream;
import dev.tenure.servlet.EventStream.Event;
import dev.tenure.servlet.EventStream.Sink;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventStreamTest extends ContainerTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  interface Pet {}

  record Cat() implements Pet {}

  record Feeds(BlockingQueue<Sink> sinks, List<String> closes) {
    @Get("/live")
    EventStream live(Probe probe) {
      return sink -> {
        sink.onClose(() -> closes.add(Thread.currentThread().getName() + " " + probe.state()));
        sinks.add(sink);
      };
    }

    @Get("/staged")
    CompletionStage<Reply> staged(Probe probe) {
      return CompletableFuture.supplyAsync(
          () -> Reply.ok(live(probe)), CompletableFuture.delayedExecutor(50, MILLISECONDS));
    }

    @Get("/loop")
    EventStream loop(Probe probe) {
      return sink -> {
        sinks.add(sink);
        while (sink.isOpen()) {
          Thread.sleep(5);
        }
      };
    }

    @Get("/resume")
    EventStream resume(@HeaderParam("Last-Event-ID") String id) {
      return sink -> {
        sink.send(Event.of(List.of(new Cat())).id(id).dataType(new Key<List<Pet>>() {}));
        sink.close();
      };
    }

    @Get("/once")
    EventStream once(@QueryParam String text) {
      return sink -> {
        if (text.isEmpty()) {
          throw new StatusException(403, "Not for you.");
        }
        sink.send(Event.of(text));
        sink.send(Event.of(Map.of("a", text)).name("json").id("7").retry(Duration.ofSeconds(2)));
        sink.close();
      };
    }
  }

  private final BlockingQueue<Sink> sinks = new LinkedBlockingQueue<>();
  private final List<String> closes = new CopyOnWriteArrayList<>();

  private WebApp.Builder feeds() {
    return app()
        .wiring(b -> b.bind(Feeds.class).toInstance(new Feeds(sinks, closes)))
        .controller(Feeds.class);
  }

  private Site serve(WebApp.Builder app, boolean async) throws Exception {
    return site()
        .then(
            context -> {
              var filter = context.addFilter("any", (in, out, chain) -> chain.doFilter(in, out));
              filter.setAsyncSupported(async);
              filter.addMappingForUrlPatterns(null, true, "/*");
            })
        .install(app)
        .start();
  }

  private Sink nextSink() throws InterruptedException {
    Sink sink = sinks.poll(20, SECONDS);
    assertThat(sink).isNotNull();
    return sink;
  }

  private static long threadsInTenure() {
    return Thread.getAllStackTraces().values().stream()
        .filter(stack -> Arrays.toString(stack).contains("dev.tenure.servlet"))
        .count();
  }

  @Test
  void aUsersTextCannotForgeAnEvent() throws Exception {
    Site site = serve(feeds());
    Answer answer = site.get("/once?text=%C3%A9%0D%0A%0Aevent:+x%0Ddata:+y");

    assertThat(answer.type()).startsWith("text/event-stream");
    assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
    assertThat(answer.body())
        .isEqualTo(
            """
            data: é
            data:\s
            data: event: x
            data: data: y

            event: json
            id: 7
            retry: 2000
            data: {"a":"é\\r\\n\\nevent: x\\rdata: y"}

            """);
    assertThat(site.get("/once?text=").problem()).isEqualTo("403 Not for you.");
    assertThat(site.send("HEAD", "/live").type()).startsWith("text/event-stream");
    assertThat(sinks).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eventsArriveAsTheyAreSentUntilAHeartbeatFindsTheClientGone(boolean async) throws Exception {
    Site site = serve(feeds().eventHeartbeat(Duration.ofMillis(30)), async);
    Sink sink;
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), host.port())) {
      socket.setSoTimeout(20_000);
      socket.getOutputStream().write("GET /live HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(UTF_8));
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      sink = nextSink();
      assertThat(in.readLine()).startsWith("HTTP/1.1 200");
      for (String text : List.of("one", "two")) {
        assertThat(in.lines().anyMatch(":"::equals)).isTrue();
        assertThat(sink.send(Event.of(text))).isTrue();
        assertThat(in.lines().filter(line -> line.startsWith("data")).findFirst())
            .hasValue("data: " + text);
      }
      assertThat(closes).isEmpty();
    }

    awaitIdle(site);
    assertThat(ledger.endings()).containsExactly("committed");
    assertThat(closes).singleElement().asString().endsWith(" open").doesNotContain("heartbeats");
    assertThat(sink.isOpen()).isFalse();
    assertThat(sink.send(Event.of("three"))).isFalse();
    assertThat(logs.errors()).doesNotContain("dev.tenure");
  }

  @Test
  void idleStreamsHoldNoThreadAndEndWithAllTheirEvents() throws Exception {
    Site site = serve(feeds());
    List<Connection> clients = new ArrayList<>();
    List<Sink> open = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      clients.add(site.connect().send("GET", i == 0 ? "/staged" : "/live"));
      open.add(nextSink());
    }
    await("the threads to leave", () -> threadsInTenure() == 0);
    assertThat(site.app().container().openScopeCount()).isEqualTo(20);

    IntStream.range(0, 100).parallel().forEach(n -> open.forEach(to -> to.send(Event.of(n))));
    open.forEach(Sink::close);

    for (Connection client : clients) {
      try (client) {
        assertThat(client.read().body().split("\n\n", 0))
            .containsExactlyInAnyOrderElementsOf(
                IntStream.range(0, 100).mapToObj(n -> "data: " + n).toList());
      }
    }
    assertThat(ledger.endings()).hasSize(20).containsOnly("committed");
  }

  @Test
  void aClientThatDoesNotReadIsDroppedWithoutDelayingTheSender() throws Exception {
    Site site = serve(feeds());
    try (Connection stalled = site.connect()) {
      stalled.send("GET", "/live");
      Sink sink = nextSink();
      await("the thread to leave", () -> threadsInTenure() == 0);
      Event large = Event.of("x".repeat(64 * 1024));

      int sent = 0;
      while (sent < 10_000 && sink.send(large)) {
        sent++;
      }

      assertThat(sent).isBetween(15, 1000);
      await("the stream's actions", () -> closes.size() == 1);
    }
  }

  @Test
  void stoppingTheApplicationEndsItsStreamsAndItsThreads() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Site site = serve(feeds());
    try (Connection client = site.connect()) {
      client.send("GET", "/live");
      nextSink().send(Event.of("last"));
      client.awaitText("data: last");
      await("the thread to leave", () -> threadsInTenure() == 0);

      site.app().close();

      assertThat(Thread.getAllStackTraces().keySet())
          .noneMatch(thread -> thread.getName().startsWith("tenure-") && !before.contains(thread));
      assertThat(client.read().body()).isEqualTo("data: last\n\n");
      assertThat(closes).hasSize(1);
    }
  }

  @Test
  void anIdComesBackInUtf8AndDataKeepsItsDeclaredType() throws Exception {
    try (Connection client = serve(feeds()).connect()) {
      client.write("GET /resume HTTP/1.1\r\nHost: a\r\nLast-Event-ID: é1\r\n\r\n".getBytes(UTF_8));

      assertThat(client.read().body()).isEqualTo("id: é1\ndata: [{\"@type\":\"Cat\"}]\n\n");
    }
  }

  @Test
  void aLoopInTheLambdaNoticesThatItsClientHasLeft() throws Exception {
    Site site = serve(feeds().eventHeartbeat(Duration.ofMillis(30)));
    Connection client = site.connect().send("GET", "/loop");
    nextSink();

    client.reset();

    assertThat(ledger.endings()).containsExactly("committed");
  }

  @Test
  void behindAFilterThatBuffersNoEventIsLostAndTheStreamEnds() throws Exception {
    Site site =
        serve(
            feeds()
                .eventHeartbeat(Duration.ofMillis(100))
                .filter("/*", MappingTest.Buffering.class));
    try (Connection client = site.connect().send("GET", "/live")) {
      Sink sink = nextSink();
      List<String> taken = new ArrayList<>();
      while (sink.send(Event.of(taken.size()))) {
        taken.add("data: " + taken.size());
        Thread.sleep(10);
      }

      assertThat(client.read().body().lines().filter(line -> line.startsWith("data")))
          .containsExactlyElementsOf(taken);
      assertThat(logs.errors()).contains("A filter holds back the body of an event stream");
    }
  }

  @Test
  void behindAFilterThatRewritesTheBodyTheChainLastsAsLongAsTheStream() throws Exception {
    Filter wrapping =
        (request, response, chain) -> {
          chain.doFilter(
              request,
              new HttpServletResponseWrapper((HttpServletResponse) response) {
                @Override
                public ServletOutputStream getOutputStream() throws IOException {
                  return response.getOutputStream();
                }
              });
          response.getOutputStream().print("end");
        };
    Site site = serve(feeds().filter(Mapping.of("/*"), wrapping));
    try (Connection client = site.connect().send("GET", "/live")) {
      Sink sink = nextSink();
      await(
          "the stream to idle",
          () ->
              Thread.getAllStackTraces().values().stream()
                  .anyMatch(stack -> Arrays.toString(stack).contains("awaitOrBeat")));
      sink.send(Event.of("one"));
      sink.close();

      assertThat(client.read().body()).isEqualTo("data: one\n\nend");
    }
  }
}
