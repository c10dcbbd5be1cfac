package dev.tenure.websocket.war;

import jakarta.websocket.Endpoint;
import jakarta.websocket.server.ServerApplicationConfig;
import jakarta.websocket.server.ServerEndpointConfig;
import java.util.Set;

/** Left from before the application used Tenure. */
public class OldConfig implements ServerApplicationConfig {
  @Override
  public Set<Class<?>> getAnnotatedEndpointClasses(Set<Class<?>> scanned) {
    return Set.of();
  }

  @Override
  public Set<ServerEndpointConfig> getEndpointConfigs(Set<Class<? extends Endpoint>> scanned) {
    return Set.of(
        ServerEndpointConfig.Builder.create(GreeterListener.Silent.class, "/silent").build(),
        ServerEndpointConfig.Builder.create(Other.class, "/{any}").build());
  }

  /** Stays with the container. */
  public static class Other extends GreeterListener.Silent {}
}
