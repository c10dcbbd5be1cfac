package dev.tenure.websocket.internal;

import jakarta.websocket.Decoder;
import jakarta.websocket.Encoder;
import jakarta.websocket.Extension;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.util.List;
import java.util.Map;

/** A container's configuration, showing the class and the decoders that the user registered. */
record ConfigView(ServerEndpointConfig config, Settings settings) implements ServerEndpointConfig {
  @Override
  public Class<?> getEndpointClass() {
    return settings.type();
  }

  @Override
  public List<Class<? extends Decoder>> getDecoders() {
    return settings.decoders();
  }

  @Override
  public Configurator getConfigurator() {
    return config.getConfigurator() instanceof Handshake handshake
        ? handshake.own()
        : config.getConfigurator();
  }

  @Override
  public String getPath() {
    return config.getPath();
  }

  @Override
  public List<String> getSubprotocols() {
    return config.getSubprotocols();
  }

  @Override
  public List<Extension> getExtensions() {
    return config.getExtensions();
  }

  @Override
  public List<Class<? extends Encoder>> getEncoders() {
    return config.getEncoders();
  }

  @Override
  public Map<String, Object> getUserProperties() {
    return config.getUserProperties();
  }
}
