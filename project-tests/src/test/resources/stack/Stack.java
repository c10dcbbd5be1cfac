import dev.tenure.Lifetime;
import dev.tenure.intercept.Interceptors;
import dev.tenure.jersey.Jersey;
import dev.tenure.jetty.JettyServer;
import dev.tenure.servlet.WebApp;
import dev.tenure.websocket.PerMessage;
import dev.tenure.websocket.WebSockets;
import jakarta.inject.Inject;
import jakarta.interceptor.*;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.lang.annotation.*;
import java.net.URI;
import java.net.http.*;
import java.util.Locale;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.glassfish.jersey.server.ResourceConfig;

/** Serves one intercepted, per-request class through Jersey and a WebSocket, and is its own client. */
public class Stack {
  static final AtomicInteger BUILT = new AtomicInteger();
  static final AtomicInteger COMMITTED = new AtomicInteger();
  static final AtomicInteger CLOSED = new AtomicInteger();

  @InterceptorBinding
  @Retention(RetentionPolicy.RUNTIME)
  @interface Loud {}

  @Interceptor
  @Loud
  static class Shouting {
    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
      return call.proceed().toString().toUpperCase(Locale.ROOT);
    }
  }

  static class Orders implements AutoCloseable {
    Orders() {
      BUILT.incrementAndGet();
    }

    @Loud
    String place(String item) {
      return item + " ordered";
    }

    @Override
    public void close() {
      CLOSED.incrementAndGet();
    }
  }

  @Path("orders")
  public static class Resource {
    @Inject Orders orders;

    @POST
    public String place(String item) {
      return orders.place(item);
    }
  }

  @ServerEndpoint("/orders")
  public static class Socket {
    @Inject PerMessage<Orders> orders;

    @OnMessage
    public String place(String item) {
      return orders.get().place(item);
    }
  }

  public static void main(String[] args) throws Exception {
    WebApp.Builder builder =
        WebApp.builder()
            .wiring(
                Interceptors.of(Shouting.class),
                b ->
                    b.bind(Orders.class)
                        .in(Lifetime.PER_HTTP_REQUEST)
                        .onSuccess(orders -> COMMITTED.incrementAndGet()));
    Jersey.servlet(builder, "/api/*", new ResourceConfig(Resource.class));
    WebSockets.register(builder, Socket.class);
    try (JettyServer server =
        JettyServer.builder(builder.build())
            .port(0)
            .context(context -> JakartaWebSocketServletContainerInitializer.configure(context, null))
            .start()) {
      HttpClient client = HttpClient.newHttpClient();
      HttpRequest order =
          HttpRequest.newBuilder(server.uri().resolve("api/orders"))
              .POST(HttpRequest.BodyPublishers.ofString("tea"))
              .build();
      System.out.println(
          "Jersey said: " + client.send(order, HttpResponse.BodyHandlers.ofString()).body());
      System.out.println("The socket said: " + ask(client, server.port()));
    }
    System.out.println(BUILT + " built, " + COMMITTED + " committed, " + CLOSED + " closed");
    System.out.println("stopped");
  }

  static CharSequence ask(HttpClient client, int port) throws Exception {
    CompletableFuture<String> answer = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            answer.complete(text.toString());
            return null;
          }
        };
    URI address = URI.create("ws://127.0.0.1:" + port + "/orders");
    client.newWebSocketBuilder().buildAsync(address, listener).get().sendText("jam", true);
    return answer.get(1, TimeUnit.MINUTES);
  }
}
