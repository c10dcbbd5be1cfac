package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenure.containers.host.Host;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.OnMessage;
import jakarta.websocket.Session;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.Principal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HostPortHttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpScheme;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.http2.api.Stream;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.HeadersFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A handshake passes all that a request for a route passes. */
class AccessTest extends WebSocketTest {
  /** Takes the user from the query. Only Ann has a role. */
  private static final Filter SIGN_IN =
      (request, response, chain) -> {
        String name = request.getParameter("user");
        if (name == null) {
          ((HttpServletResponse) response).sendError(401);
          return;
        }
        chain.doFilter(
            new HttpServletRequestWrapper((HttpServletRequest) request) {
              @Override
              public Principal getUserPrincipal() {
                return () -> name;
              }

              @Override
              public boolean isUserInRole(String role) {
                return name.equals("ann");
              }
            },
            response);
      };

  @Retention(RetentionPolicy.RUNTIME)
  @interface Metered {}

  @ServerEndpoint("/staff/desk")
  @RolesAllowed("staff")
  record Desk(Journal.Held held) {
    @OnMessage
    public String who(String text, Session session) {
      return session.getUserPrincipal().getName();
    }
  }

  @ServerEndpoint("/rooms/{room}")
  @Metered
  record Room(Journal.Held held) {
    @OnMessage
    public String echo(String text) {
      return text;
    }
  }

  private static Client visit(String path, String origin) {
    return Client.connect(host.port(), path, builder -> builder.header("Origin", origin));
  }

  private static void assertEchoes(Client client) throws InterruptedException {
    try (client) {
      assertThat(client.ask("hello")).isEqualTo("hello");
      client.leave();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSignInFilterRunsAndTheRolesOfTheClassHoldForItsUser(boolean ofBuilder) throws Exception {
    WebApp.Builder builder = WebSockets.register(builder(), Desk.class);
    site =
        ofBuilder
            ? serve(builder.filter(Mapping.of("/staff/*"), SIGN_IN))
            : site().install(builder).filter("sign-in", SIGN_IN).start();
    assertThat(refusal(() -> connect("/staff/desk"))).isEqualTo(401);
    assertThat(refusal(() -> connect("/staff/desk?user=bob"))).isEqualTo(403);
    try (Client client = connect("/staff/desk?user=ann")) {
      assertThat(client.ask("?")).isEqualTo("ann");
      client.leave();
    }
    awaitClosed(1);
  }

  @Test
  void guardsByPathAndByAnnotationMayAnswerInTheHandshakesPlace() throws Exception {
    start(
        WebSockets.register(builder(), Room.class)
            .guard("/rooms/vault", chain -> Reply.status(403))
            .guard(
                Metered.class,
                chain ->
                    chain.request().getQueryString() == null
                        ? chain.proceed()
                        : Reply.status(429)));
    assertThat(refusal(() -> connect("/rooms/vault"))).isEqualTo(403);
    assertThat(refusal(() -> connect("/rooms/v%61ult"))).isEqualTo(403);
    assertThat(refusal(() -> connect("/rooms/hall?again"))).isEqualTo(429);
    assertEchoes(connect("/rooms/hall"));
    awaitClosed(1);
    assertThat(site.app().container().graph().warnings()).isEmpty();
  }

  @Test
  void aPageOfAnotherSiteIsRefusedThoughAHandshakeIsAGet() throws Exception {
    start(WebSockets.register(builder(), Room.class).refuseCrossSiteRequests("https://partner"));
    assertThat(refusal(() -> visit("/rooms/hall", "https://other"))).isEqualTo(403);
    assertEchoes(visit("/rooms/hall", "https://partner"));
    assertEchoes(visit("/rooms/hall", "http://127.0.0.1:" + host.port()));
    assertEchoes(connect("/rooms/hall"));
    awaitClosed(3);
  }

  @Test
  void otherRequestsForThePathGoTheirOwnWayAndAHalfHandshakeIsRefused() throws Exception {
    start(
        WebSockets.register(builder(), Room.class)
            .get("/rooms/hall", (request, response) -> response.setStatus(202)));
    assertThat(site.get("/rooms/hall").status()).isEqualTo(202);
    assertThat(site.get("/rooms/hall", "Upgrade: other", "Connection: Upgrade").status())
        .isEqualTo(202);
    assertThat(site.get("/rooms/attic").status()).isEqualTo(404);
    assertThat(site.get("/rooms/hall", "Upgrade: websocket", "Connection: Upgrade").status())
        .isIn(400, 426);
    assertEchoes(connect("/rooms/hall"));
    awaitClosed(1);
  }

  @Test
  void overHttp2AHandshakeIsAConnectAndPassesTheSameGuards() throws Exception {
    assumeTrue(Host.isJetty(), "Tomcat has no WebSocket over HTTP/2.");
    start(
        WebSockets.register(builder(), Room.class)
            .guard("/rooms/vault", chain -> Reply.status(403)));
    HTTP2Client client = new HTTP2Client();
    client.start();
    try {
      assertThat(connectOverHttp2(client, "/rooms/vault")).isEqualTo(403);
      assertThat(connectOverHttp2(client, "/rooms/hall")).isEqualTo(200);
      await("the endpoint", () -> journal.held.size() == 1);
      site.close();
    } finally {
      client.stop();
    }
    awaitClosed(1);
  }

  private static int connectOverHttp2(HTTP2Client client, String path) throws Exception {
    MetaData.Request request =
        new MetaData.ConnectRequest(
            HttpScheme.HTTP,
            new HostPortHttpField("127.0.0.1", host.port()),
            path,
            HttpFields.build().put("Sec-WebSocket-Version", "13"),
            "websocket");
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Stream.Listener listener =
        new Stream.Listener() {
          @Override
          public void onHeaders(Stream stream, HeadersFrame frame) {
            status.complete(((MetaData.Response) frame.getMetaData()).getStatus());
          }
        };
    client
        .connect(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), host.port()),
            new org.eclipse.jetty.http2.api.Session.Listener() {})
        .thenCompose(session -> session.newStream(new HeadersFrame(request, null, false), listener))
        .get(20, TimeUnit.SECONDS);
    return status.get(20, TimeUnit.SECONDS);
  }

  /** Spends a ticket in the upgrade request's own unit of work. */
  static final class Tickets extends Configurator {
    private final Provider<Journal.Work> work;

    @Inject
    Tickets(Provider<Journal.Work> work) {
      this.work = work;
    }

    @Override
    public void modifyHandshake(
        ServerEndpointConfig config, HandshakeRequest request, HandshakeResponse response) {
      if (work.get().write(request.getQueryString()).equals("used")) {
        throw new IllegalStateException("The ticket is used.");
      }
    }
  }

  @ServerEndpoint(value = "/show", configurator = Tickets.class)
  record Show(Journal.Held held) {}

  @Test
  void theUpgradeRequestCommitsBeforeItIsAnswered() throws Exception {
    start(Show.class);
    assertThat(refusal(() -> connect("/show?conflict"))).isEqualTo(500);
    assertThat(refusal(() -> connect("/show?used"))).isEqualTo(500);
    try (Client client = connect("/show?new")) {
      assertThat(journal.endings())
          .containsExactly("conflict rolled back", "used rolled back", "new committed");
      await("the log", () -> logs.errors().contains("The commit failed."));
      client.leave();
    }
    awaitClosed(1);
  }

  @Test
  void aHandshakeThatTheContainerRefusesCommitsNothing() throws Exception {
    Configurator closed =
        new Configurator() {
          @Override
          public boolean checkOrigin(String origin) {
            return false;
          }
        };
    start(
        WebSockets.register(builder(), at("/closed", Room.class).configurator(closed).build())
            .guard(
                "/closed",
                chain -> {
                  WebApp.scope(chain.request()).resolve(Journal.Work.class).write("ticket");
                  return chain.proceed();
                }));
    assertThat(refusal(() -> connect("/closed"))).isEqualTo(403);
    awaitClosed(0);
    assertThat(journal.endings()).containsExactly("ticket rolled back");
  }
}
