package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Binder;
import dev.tenure.containers.ContainerTest;
import dev.tenure.jetty.JettyServer;
import dev.tenure.servlet.WebApp;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.junit.jupiter.api.Test;

class JettyServerTest {
  private final Journal journal = new Journal();
  private final WebApp app =
      WebSockets.register(
              WebApp.builder().wiring(journal, JettyServerTest::strict),
              MessagesTest.Orders.class,
              MessagesTest.Presence.class)
          .build();

  private static void strict(Binder b) {
    b.strict();
  }

  @Test
  void endpointsAreServedAndAStopEndsTheirConnections() throws Exception {
    try (JettyServer server =
            JettyServer.builder(app)
                .port(0)
                .contextPath("/shop")
                .context(c -> JakartaWebSocketServletContainerInitializer.configure(c, null))
                .start();
        Client orders = Client.connect(server.port(), "/shop/orders");
        Client presence = Client.connect(server.port(), "/shop/presence")) {
      assertThat(orders.ask("tea")).isEqualTo("placed tea");
      ContainerTest.await("onOpen", () -> journal.endings().contains("joined committed"));
      server.close();
      journal.awaitClosed(app, 2);
      assertThat(presence.next()).matches("closed \\d+|broken .*");
      assertThat(journal.endings()).anyMatch(ending -> ending.matches("left \\d+ committed"));
    }
  }

  @Test
  void aServerWithoutWebSocketSupportDoesNotStart() {
    assertThatThrownBy(() -> JettyServer.start(app, 0))
        .hasMessageContaining(
            """
            [no-websocket] This context has no WebSocket support.
               On JettyServer, add jetty-ee10-websocket-jakarta-server and call context(c -> \
            JakartaWebSocketServletContainerInitializer.configure(c, null)). On embedded Tomcat, \
            add tomcat-embed-websocket and its WsSci.\
            """);
  }
}
