package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Host;
import dev.tenure.servlet.WebApp;
import jakarta.inject.Inject;
import jakarta.websocket.CloseReason;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way for a connection to end, for both kinds of endpoint. */
class EndingsTest extends WebSocketTest {
  /** What both kinds of endpoint do. */
  static final class Behaviour {
    private final Journal.Held held;
    private final PerMessage<Journal.Work> work;
    private final Semaphore gate;

    @Inject
    Behaviour(Journal.Held held, PerMessage<Journal.Work> work, Semaphore gate) {
      this.held = held;
      this.work = work;
      this.gate = gate;
      held.note("constructor");
    }

    void message(String text, Session session) {
      work.get().write(text);
      held.note("message");
      try {
        switch (text) {
          case "bye" -> {
            session.close();
            held.note("after bye");
          }
          case "idle" -> session.setMaxIdleTimeout(1);
          case "wait" -> {
            gate.acquireUninterruptibly();
            held.note("after wait");
          }
          default -> session.getBasicRemote().sendText(text);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @ServerEndpoint("/annotated")
  record Annotated(Behaviour behaviour) {
    @OnOpen
    public void open() {
      behaviour.held.note("open");
    }

    @OnMessage
    public void message(String text, Session session) {
      behaviour.message(text, session);
    }

    @OnError
    public void error(Throwable failure) {
      behaviour.held.note("error");
    }

    @OnClose
    public void closed() {
      behaviour.held.note("close");
    }
  }

  static final class Subclass extends Endpoint {
    private final Behaviour behaviour;

    @Inject
    Subclass(Behaviour behaviour) {
      this.behaviour = behaviour;
    }

    @Override
    public void onOpen(Session session, EndpointConfig config) {
      session.addMessageHandler(String.class, text -> behaviour.message(text, session));
      behaviour.held.note("open");
    }

    @Override
    public void onError(Session session, Throwable failure) {
      behaviour.held.note("error");
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
      behaviour.held.note("close");
    }
  }

  private final Semaphore gate = new Semaphore(0);

  @BeforeEach
  void startBoth() throws Exception {
    WebApp.Builder builder = builder().wiring(b -> b.bind(Semaphore.class).toInstance(gate));
    WebSockets.register(builder, Annotated.class);
    start(WebSockets.register(builder, at("/subclass", Subclass.class).build()));
  }

  private interface Scenario {
    void play(String path) throws Exception;
  }

  /** Plays a scenario on each kind, and returns the callbacks of each, which were in time. */
  private List<String> onBoth(Scenario scenario) throws Exception {
    List<String> stories = new ArrayList<>();
    for (String path : List.of("/annotated", "/subclass")) {
      scenario.play(path);
      awaitClosed(stories.size() + 1);
      stories.add(String.join(", ", journal.events));
      journal.events.clear();
    }
    return stories;
  }

  @Test
  void aCloseFrameClosesWhatIsHeldAsASuccess() throws Exception {
    assertThat(
            onBoth(
                path -> {
                  try (Client client = connect(path)) {
                    assertThat(client.ask("hello")).isEqualTo("hello");
                    assertThat(client.leave()).isEqualTo("closed 1000");
                  }
                }))
        .containsOnly("constructor, open, message, close");
    assertThat(journal.held).allMatch(held -> held.succeeded);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aConnectionThatIsResetOrDroppedInMidFrameIsAFailure(boolean reset) throws Exception {
    assertThat(
            onBoth(
                path -> {
                  try (RawClient client = new RawClient(host.port(), path)) {
                    await("onOpen", () -> journal.events.contains("open"));
                    client.write(0x81, 0x85, 0, 0, 0, 0, 'h');
                    if (reset) {
                      client.reset();
                    }
                  }
                }))
        .allMatch(story -> story.matches("constructor, open(, error)*, close(, error)*"));
    assertThat(journal.held).noneMatch(held -> held.succeeded);
  }

  @Test
  void aFrameThatBreaksTheProtocolIsAFailure() throws Exception {
    assertThat(
            onBoth(
                path -> {
                  try (RawClient client = new RawClient(host.port(), path)) {
                    await("onOpen", () -> journal.events.contains("open"));
                    client.write(0x83, 0x80, 0, 0, 0, 0);
                    await("onClose", () -> journal.events.contains("close"));
                  }
                }))
        .allMatch(story -> story.matches("constructor, open(, error)*, close(, error)*"));
    assertThat(journal.held).noneMatch(held -> held.succeeded);
  }

  @Test
  void clientsThatLeaveDuringTheHandshakeLeaveNothingOpen() throws Exception {
    for (int i = 0; i < 40; i++) {
      try (RawClient client = new RawClient(host.port(), i % 2 == 0 ? "/annotated" : "/subclass")) {
        client.reset();
      }
    }
    try (Client last = connect("/annotated")) {
      assertThat(last.ask("hello")).isEqualTo("hello");
    }
    awaitIdle(site);
    site.close();
    await("all to close", () -> journal.held.stream().allMatch(held -> held.closes.get() > 0));
    assertThat(journal.held).isNotEmpty().allMatch(held -> held.closes.get() == 1);
  }

  @Test
  void anIdleTimeoutClosesWhatIsHeld() throws Exception {
    try (Client first = connect("/annotated");
        Client second = connect("/subclass")) {
      first.send("idle", true);
      second.send("idle", true);
      await("both messages", () -> journal.works.size() == 2);
      if (Host.isTomcat()) {
        TomcatClock.hurry(site);
      }
      awaitClosed(2);
    }
    assertThat(journal.events).filteredOn("close"::equals).hasSize(2);
  }

  @Test
  void aThrowInTheConstructorClosesWhatWasBuiltForIt() throws Exception {
    journal.failIn = "constructor";
    assertThat(onBoth(EndingsTest::expectFailure)).containsOnly("constructor");
    await("the log", () -> logs.errors().contains("WebSocket /subclass -> Subclass failed."));
    assertThat(logs.errors()).contains("failed in constructor");
  }

  @Test
  void aThrowInOnOpenIsReportedAndEndsTheConnection() throws Exception {
    journal.failIn = "open";
    assertThat(onBoth(EndingsTest::expectFailure)).containsOnly("constructor, open, error, close");
  }

  private static void expectFailure(String path) throws InterruptedException {
    try (Client client = connect(path)) {
      assertThat(client.next()).isEqualTo("closed 1011");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"message", "message, error"})
  void aThrowInOnMessageRollsBackAndEndsTheConnection(String failing) throws Exception {
    journal.failIn = failing;
    assertThat(
            onBoth(
                path -> {
                  try (Client client = connect(path)) {
                    assertThat(client.ask("hello")).isEqualTo("closed 1011");
                  }
                }))
        .containsOnly("constructor, open, message, error, close");
    assertThat(journal.endings()).containsOnly("hello rolled back");
    assertThat(journal.held).noneMatch(held -> held.succeeded);
  }

  @Test
  void aThrowInOnCloseReachesOnErrorWhileAllIsOpen() throws Exception {
    journal.failIn = "close";
    assertThat(
            onBoth(
                path -> {
                  try (Client client = connect(path)) {
                    client.ask("hello");
                    client.leave();
                  }
                }))
        .containsOnly("constructor, open, message, close, error");
  }

  @Test
  void aHandlerThatClosesItsOwnSessionFinishesAndCommits() throws Exception {
    assertThat(
            onBoth(
                path -> {
                  try (Client client = connect(path)) {
                    assertThat(client.ask("bye")).isEqualTo("closed 1000");
                  }
                }))
        .allMatch(story -> story.contains("after bye") && story.contains("close"));
    assertThat(journal.endings()).containsOnly("bye committed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUndeployOrAClosingApplicationEndsEachConnection(boolean undeploy) throws Exception {
    try (Client first = connect("/annotated");
        Client second = connect("/subclass")) {
      first.ask("one");
      second.ask("two");
      await("the messages to end", () -> site.app().container().openScopeCount() == 2);
      if (undeploy) {
        site.close();
      } else {
        site.app().close();
      }
      awaitClosed(2);
      assertThat(List.of(first.next(), second.next())).containsOnly("closed 1001");
    }
    assertThat(journal.events).filteredOn("close"::equals).hasSize(2);
  }

  @Test
  void anUndeployWaitsForAMessageInProgress() throws Exception {
    try (Client client = connect("/annotated")) {
      client.send("wait", true);
      await("the message", () -> journal.events.contains("message"));
      var release =
          workers.submit(
              () -> {
                try {
                  await("onClose", () -> journal.events.contains("close"));
                } finally {
                  gate.release();
                }
              });
      site.close();
      release.get();
      awaitClosed(1);
    }
    assertThat(journal.events).contains("after wait");
    assertThat(journal.endings()).containsExactly("wait committed");
  }
}
