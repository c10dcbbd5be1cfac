package dev.tenure.websocket.war;

import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.WebAppListener;
import dev.tenure.websocket.WebSockets;
import jakarta.servlet.ServletContext;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpointConfig;

/** The WAR's application, which registers its endpoint unless the context says otherwise. */
public class GreeterListener extends WebAppListener {
  @Override
  protected WebApp webApp(ServletContext context) {
    WebApp.Builder builder = WebApp.builder().wiring(b -> b.bind(String.class).toInstance("Hello"));
    if (context.getAttribute("elsewhere") == null) {
      return WebSockets.register(builder, Greeter.class).build();
    }
    return WebSockets.register(
            builder, ServerEndpointConfig.Builder.create(Silent.class, "/silent").build())
        .build();
  }

  /** Another endpoint. */
  public static class Silent extends Endpoint {
    @Override
    public void onOpen(Session session, EndpointConfig config) {}
  }
}
