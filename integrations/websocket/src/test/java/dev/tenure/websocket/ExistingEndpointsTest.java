package dev.tenure.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Subclasser;
import dev.tenure.containers.host.Host;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.websocket.DecodeException;
import jakarta.websocket.Decoder;
import jakarta.websocket.Encoder;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.PongMessage;
import jakarta.websocket.Session;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.PathParam;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What endpoints that were written for a plain container rely on. */
public class ExistingEndpointsTest extends WebSocketTest {
  /** Built by Tenure. */
  static final class Gate extends Configurator {
    private final String origin;

    @Inject
    Gate(@Named("origin") String origin) {
      this.origin = origin;
    }

    @Override
    public boolean checkOrigin(String given) {
      return origin.equals(given);
    }

    @Override
    public void modifyHandshake(
        ServerEndpointConfig config, HandshakeRequest request, HandshakeResponse response) {
      String user = request.getParameterMap().get("user").get(0);
      if (user.equals("nobody")) {
        throw new IllegalStateException("no such user");
      }
      config
          .getUserProperties()
          .put("user", user + "@" + config.getEndpointClass().getSimpleName());
    }
  }

  @ServerEndpoint(
      value = "/rooms/{room}/{floor}",
      configurator = Gate.class,
      subprotocols = {"v1", "v2"})
  record Room(Journal.Held held) {
    @OnOpen
    public void open(
        @PathParam("floor") int floor,
        Session session,
        EndpointConfig config,
        @PathParam("room") String room)
        throws IOException {
      Object user = config.getUserProperties().get("user");
      assertThat(session.getUserProperties()).containsEntry("user", user);
      session.getBasicRemote().sendText(user + " in " + room + " on " + floor);
    }

    @OnError
    public void error(Throwable failure) {
      held.note(String.valueOf(failure.getMessage()));
    }
  }

  private void startRooms() throws Exception {
    WebApp.Builder builder =
        builder().wiring(b -> b.bind(Key.of(String.class, "origin")).toInstance("https://shop"));
    WebSockets.register(builder, Room.class);
    start(WebSockets.register(builder, at("/old/{floor}/{room}", Room.class).build()));
  }

  private static Client visit(String path, String origin) {
    return Client.connect(
        host.port(), path, builder -> builder.header("Origin", origin).subprotocols("v3", "v2"));
  }

  private static int refusal(String path, String origin) {
    return refusal(() -> visit(path, origin));
  }

  @Test
  void theConfiguratorSubprotocolsAndPathParametersApplyAtEachPath() throws Exception {
    startRooms();
    try (Client ann = visit("/rooms/red%20hall%3Beast/3?user=ann", "https://shop");
        Client bob = visit("/old/4/blue?user=bob", "https://shop")) {
      assertThat(ann.next()).isEqualTo("ann@Room in red hall;east on 3");
      assertThat(bob.next()).isEqualTo("bob@Room in blue on 4");
      assertThat(ann.socket().getSubprotocol()).isEqualTo("v2");
      assertThat(bob.socket().getSubprotocol()).isEqualTo("v2");
    }
    awaitClosed(2);
  }

  @Test
  void aHandshakeThatFailsBuildsNothing() throws Exception {
    startRooms();
    assertThat(refusal("/rooms/red/3?user=ann", "https://other")).isEqualTo(403);
    assertThat(refusal("/old/3/red?user=ann", "https://other")).isEqualTo(403);
    assertThat(refusal("/rooms/red/3?user=nobody", "https://shop")).isEqualTo(500);
    awaitClosed(0);
  }

  @Test
  void aHandshakeThatFailsAfterTheContainerHasItsEndpointLeavesNothingOpen() throws Exception {
    // Jetty checks the subprotocol after getEndpointInstance; on Tomcat the client refuses it.
    Configurator liar =
        new Configurator() {
          @Override
          public String getNegotiatedSubprotocol(List<String> supported, List<String> requested) {
            return "unasked";
          }
        };
    start(WebSockets.register(builder(), at("/liar", Counter.class).configurator(liar).build()));
    assertThatThrownBy(() -> visit("/liar", "https://shop"))
        .hasCauseInstanceOf(WebSocketHandshakeException.class);
    if (Host.isJetty()) {
      awaitClosed(0);
    } else {
      // The JDK's client may keep the refused connection.
      await("the endpoint", () -> journal.held.size() == 1);
      site.close();
      awaitClosed(1);
    }
  }

  @Test
  void aPathParameterThatCannotBeReadReachesOnError() throws Exception {
    startRooms();
    try (Client client = visit("/rooms/red/top?user=ann", "https://shop")) {
      assertThat(client.next()).isEqualTo("closed 1011");
    }
    awaitClosed(1);
    assertThat(journal.events).containsExactly("The text is not a valid int.");
  }

  public sealed interface Shape {}

  public record Circle(String size) implements Shape {}

  public record Square(String size) implements Shape {}

  public static final class Circles implements Decoder.Text<Circle> {
    private Journal journal;

    @Override
    public void init(EndpointConfig config) {
      journal = (Journal) config.getUserProperties().get("journal");
    }

    @Override
    public boolean willDecode(String text) {
      return text.startsWith("o");
    }

    @Override
    public Circle decode(String text) {
      return new Circle(Integer.valueOf(text.substring(1)).toString());
    }

    @Override
    public void destroy() {
      journal.events.add("destroyed");
    }
  }

  public static final class Squares implements Decoder.Text<Square> {
    @Override
    public boolean willDecode(String text) {
      return text.startsWith("#");
    }

    @Override
    public Square decode(String text) {
      return new Square(text.substring(1));
    }
  }

  public static final class StreamedSquares implements Decoder.BinaryStream<Square> {
    @Override
    public Square decode(InputStream in) throws IOException {
      return new Square(new String(in.readAllBytes(), UTF_8));
    }
  }

  public static final class Shapes implements Encoder.Text<Shape> {
    @Override
    public String encode(Shape shape) {
      return shape.toString();
    }
  }

  /** The generic base class that teams put their callbacks in. */
  abstract static class Echo<T> {
    @OnMessage
    public T echo(T message) {
      return message;
    }

    @OnError
    public void error(Session session, Throwable failure) throws IOException {
      if (failure instanceof DecodeException) {
        session.getBasicRemote().sendText(failure.getMessage());
      }
    }
  }

  @ServerEndpoint(
      value = "/unused",
      decoders = {Circles.class, Squares.class, StreamedSquares.class},
      encoders = Shapes.class)
  static final class Drawing extends Echo<Shape> {
    @Inject Journal.Held held;

    @Inject
    Drawing() {}
  }

  @Test
  void decodersAndEncodersApplyAndAMessageThatNoneTakesLeavesTheConnectionOpen() throws Exception {
    ServerEndpointConfig config = at("/shapes", Drawing.class).build();
    config.getUserProperties().put("journal", journal);
    start(WebSockets.register(builder(), config));
    try (Client client = connect("/shapes")) {
      assertThat(client.ask("o1")).isEqualTo("Circle[size=1]");
      assertThat(client.ask("?")).isEqualTo("No decoder of Shape takes the message.");
      assertThat(client.ask("oops")).isEqualTo("The message is not a valid Shape.");
      assertThat(client.ask("#2")).isEqualTo("Square[size=2]");
      client.socket().sendBinary(UTF_8.encode("3"), true).join();
      assertThat(client.next()).isEqualTo("Square[size=3]");
      client.leave();
    }
    awaitClosed(1);
    assertThat(journal.events).containsExactly("destroyed");
  }

  @ServerEndpoint("/counter")
  static class Counter {
    private final Journal.Held held;
    private int sum;

    @Inject
    Counter(Journal.Held held) {
      this.held = held;
    }

    @PostConstruct
    void ready() {
      held.note("ready");
    }

    @OnMessage(maxMessageSize = 8)
    public int add(int number) {
      sum += number;
      return sum;
    }

    @OnMessage
    public byte[] bytes(byte[] bytes) {
      return bytes;
    }

    @OnMessage
    public String pong(PongMessage pong) {
      return "pong " + UTF_8.decode(pong.getApplicationData());
    }

    @PreDestroy
    void destroy() {
      held.note("destroy");
    }
  }

  @Test
  void primitivesBytesPongsAndTheSizeLimitWorkAndLifeCycleMethodsRunOnce() throws Exception {
    start(Counter.class);
    try (Client client = connect("/counter")) {
      assertThat(client.ask("2")).isEqualTo("2");
      assertThat(client.ask("3")).isEqualTo("5");
      client.socket().sendBinary(UTF_8.encode("raw"), true).join();
      assertThat(client.next()).isEqualTo("binary raw");
      client.socket().sendPong(UTF_8.encode("beat")).join();
      assertThat(client.next()).isEqualTo("pong beat");
      assertThat(client.ask("000000000001")).isEqualTo("closed 1009");
    }
    awaitClosed(1);
    assertThat(journal.events).containsExactly("ready", "destroy");
  }

  /** As an interceptor library makes it: with none of the WebSocket annotations. */
  static final class Doubling extends Counter {
    @Inject
    Doubling(Journal.Held held) {
      super(held);
    }

    @Override
    public int add(int number) {
      return super.add(2 * number);
    }
  }

  private static Optional<Subclasser.Subclass> doubling(
      Key<?> key, Constructor<?> constructor, Consumer<Problem> warnings) {
    return constructor.getDeclaringClass() == Counter.class
        ? Optional.of(
            new Subclasser.Subclass(Doubling.class.getDeclaredConstructors()[0], List.of()))
        : Optional.empty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theObjectMayBeOfASubclassWithoutAnnotations(boolean bound) throws Exception {
    WebApp.Builder builder =
        builder()
            .wiring(
                bound
                    ? b -> b.bind(Counter.class).to(Doubling.class)
                    : b -> b.subclass(ExistingEndpointsTest::doubling));
    start(WebSockets.register(builder, Counter.class));
    try (Client client = connect("/counter")) {
      assertThat(client.ask("2")).isEqualTo("4");
    }
    awaitClosed(1);
  }

  @ServerEndpoint("/peers")
  record Peers() {
    @OnMessage
    public int count(String text, Session session) {
      return session.getOpenSessions().size();
    }
  }

  @Test
  void theOpenSessionsAreThoseOfOneEndpoint() throws Exception {
    start(Peers.class, Counter.class);
    try (Client stranger = connect("/counter");
        Client first = connect("/peers")) {
      assertThat(stranger.ask("1")).isEqualTo("1");
      assertThat(first.ask("?")).isEqualTo("1");
      try (Client second = connect("/peers")) {
        assertThat(second.ask("?")).isEqualTo("2");
      }
    }
  }

  static final class Switching extends Endpoint {
    private final PerMessage<Journal.Work> work;

    @Inject
    Switching(PerMessage<Journal.Work> work) {
      this.work = work;
    }

    @Override
    public void onOpen(Session session, EndpointConfig config) {
      session.addMessageHandler(
          new MessageHandler.Whole<String>() {
            @Override
            public void onMessage(String text) {
              assertThat(session.getMessageHandlers()).containsExactly(this);
              assertThat(session.getOpenSessions()).singleElement().isSameAs(session);
              session.removeMessageHandler(this);
              session.addMessageHandler(Square.class, square -> say(session, square.toString()));
              say(session, text);
            }
          });
    }

    private void say(Session session, String text) {
      try {
        session.getBasicRemote().sendText(work.get().write(text));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Test
  void aSubclassMayChangeItsHandlersAndFindsItselfAmongTheOpenSessions() throws Exception {
    start(
        WebSockets.register(
            builder(), at("/switch", Switching.class).decoders(List.of(Squares.class)).build()));
    try (Client client = connect("/switch")) {
      assertThat(client.ask("#1")).isEqualTo("#1");
      assertThat(client.ask("#2")).isEqualTo("Square[size=2]");
      client.leave();
    }
    awaitClosed(0);
    assertThat(journal.endings()).containsExactly("#1 committed", "Square[size=2] committed");
  }
}
