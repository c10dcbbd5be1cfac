package dev.tenure.websocket;

import dev.tenure.servlet.WebApp;
import dev.tenure.websocket.internal.Registration;
import jakarta.websocket.server.ServerEndpointConfig;

/**
 * Has Tenure build an application's Jakarta WebSocket endpoints.
 *
 * <pre>{@code
 * WebApp.Builder builder = WebApp.builder().wiring(new ShopWiring());
 * WebSockets.register(builder, Chat.class, Prices.class);
 * WebApp app = builder.build();
 * }</pre>
 *
 * <p>The endpoints are checked with the rest of the application. A handshake passes its filters and
 * guards, as a request for a route does. Each connection gets an endpoint of its own, unless that
 * is a singleton. What the endpoint holds is closed once, after its last callback, however the
 * connection ends.
 *
 * <p>Each callback is a unit of work: it runs in a scope of its own, which succeeds when the
 * callback returns and before the value that it returned is sent. {@link PerMessage} gives that
 * scope's objects. If the callback or the commit throws, the endpoint's {@code onError} is called,
 * and the connection is closed with the code 1011.
 */
public final class WebSockets {
  private WebSockets() {}

  /**
   * Registers classes that have {@code @ServerEndpoint}. It may be called many times.
   *
   * @return {@code builder}
   */
  public static WebApp.Builder register(WebApp.Builder builder, Class<?>... endpoints) {
    for (Class<?> endpoint : endpoints) {
      Registration.add(builder, endpoint);
    }
    return builder;
  }

  /**
   * Registers an {@code Endpoint} subclass, or an annotated class at another path. What the
   * configuration leaves out is taken from the class's {@code @ServerEndpoint}, if it has one.
   *
   * @return {@code builder}
   */
  public static WebApp.Builder register(WebApp.Builder builder, ServerEndpointConfig config) {
    Registration.add(builder, config);
    return builder;
  }
}
