package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.WebApp;
import jakarta.websocket.server.ServerEndpointConfig;
import java.net.http.WebSocketHandshakeException;
import java.util.concurrent.CompletionException;

/** Serves endpoints on the container under test, which finds its WebSocket support by itself. */
abstract class WebSocketTest extends ContainerTest {
  final Journal journal = new Journal();
  Site site;

  WebApp.Builder builder() {
    return app().wiring(journal);
  }

  void start(Class<?>... endpoints) throws Exception {
    start(WebSockets.register(builder(), endpoints));
  }

  void start(WebApp.Builder builder) throws Exception {
    site = serve(builder);
  }

  static ServerEndpointConfig.Builder at(String path, Class<?> endpoint) {
    return ServerEndpointConfig.Builder.create(endpoint, path);
  }

  static Client connect(String path) {
    return Client.connect(host.port(), path);
  }

  static int refusal(Runnable attempt) {
    Throwable failure = catchThrowableOfType(CompletionException.class, attempt::run);
    return ((WebSocketHandshakeException) failure.getCause()).getResponse().statusCode();
  }

  void awaitClosed(int endpoints) {
    journal.awaitClosed(site.app(), endpoints);
  }
}
