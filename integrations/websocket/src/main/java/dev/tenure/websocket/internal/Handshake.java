package dev.tenure.websocket.internal;

import jakarta.websocket.Endpoint;
import jakarta.websocket.Extension;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.util.List;
import java.util.function.Supplier;

/** Leaves the handshake to the user's configurator, and gives the container Tenure's endpoint. */
final class Handshake extends Configurator {
  private final Configurator own;
  private final Settings settings;
  private final Supplier<Endpoint> endpoints;

  Handshake(Configurator own, Settings settings, Supplier<Endpoint> endpoints) {
    this.own = own;
    this.settings = settings;
    this.endpoints = endpoints;
  }

  Configurator own() {
    return own;
  }

  @Override
  public <T> T getEndpointInstance(Class<T> type) {
    return type.cast(endpoints.get());
  }

  @Override
  public boolean checkOrigin(String origin) {
    return own.checkOrigin(origin);
  }

  @Override
  public String getNegotiatedSubprotocol(List<String> supported, List<String> requested) {
    return own.getNegotiatedSubprotocol(supported, requested);
  }

  @Override
  public List<Extension> getNegotiatedExtensions(
      List<Extension> installed, List<Extension> requested) {
    return own.getNegotiatedExtensions(installed, requested);
  }

  @Override
  public void modifyHandshake(
      ServerEndpointConfig config, HandshakeRequest request, HandshakeResponse response) {
    own.modifyHandshake(new ConfigView(config, settings), request, response);
  }
}
