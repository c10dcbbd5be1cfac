package dev.tenure.websocket.internal;

import dev.tenure.Scope;
import jakarta.websocket.Endpoint;
import jakarta.websocket.Extension;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.util.List;
import java.util.function.Supplier;

/** Leaves one handshake to the user's configurator, and gives the container Tenure's endpoint. */
final class Handshake extends Configurator {
  private final Configurator own;
  private final Settings settings;
  private final Scope upgradeRequest;
  private final Supplier<Endpoint> endpoints;
  private volatile boolean begun;
  private volatile boolean accepted;

  Handshake(
      Configurator own, Settings settings, Scope upgradeRequest, Supplier<Endpoint> endpoints) {
    this.own = own;
    this.settings = settings;
    this.upgradeRequest = upgradeRequest;
    this.endpoints = endpoints;
  }

  /** Tells whether the container has come to the first of its questions. */
  boolean hasBegun() {
    return begun;
  }

  boolean isAccepted() {
    return accepted;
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
    begun = true;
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
    // This is the last step before the answer, and a failed commit must still refuse the client.
    if (upgradeRequest.outcome().failure().isEmpty()) {
      upgradeRequest.succeed();
    }
    accepted = true;
  }
}
