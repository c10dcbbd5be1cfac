package dev.tenure.websocket.internal;

import jakarta.websocket.Decoder;
import jakarta.websocket.Encoder;
import jakarta.websocket.Endpoint;
import jakarta.websocket.Extension;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an annotation or a configuration says about an endpoint.
 *
 * @param configurator the one that was given ready
 * @param configuratorClass its class, or the class to build; null for the container's own
 */
record Settings(
    Class<?> type,
    String path,
    List<String> subprotocols,
    List<Extension> extensions,
    List<Class<? extends Encoder>> encoders,
    List<Class<? extends Decoder>> decoders,
    Map<String, Object> userProperties,
    @Nullable Configurator configurator,
    @Nullable Class<? extends Configurator> configuratorClass) {
  static final String PROTOCOL = "WebSocket";
  private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^/]*)}");

  static Settings of(Class<?> type, ServerEndpoint annotation) {
    return new Settings(
        type,
        annotation.value(),
        List.of(annotation.subprotocols()),
        List.of(),
        List.of(annotation.encoders()),
        List.of(annotation.decoders()),
        Map.of(),
        null,
        annotation.configurator() == Configurator.class ? null : annotation.configurator());
  }

  /** The annotation fills the gaps, so that a second path does not lose a check of the origin. */
  static Settings of(ServerEndpointConfig config, @Nullable ServerEndpoint annotation) {
    Configurator own = isContainers(config.getConfigurator()) ? null : config.getConfigurator();
    Settings given =
        new Settings(
            config.getEndpointClass(),
            config.getPath(),
            config.getSubprotocols(),
            config.getExtensions(),
            config.getEncoders(),
            config.getDecoders(),
            config.getUserProperties(),
            own,
            own == null ? null : own.getClass());
    return annotation == null ? given : given.orElse(of(given.type, annotation));
  }

  private Settings orElse(Settings other) {
    return new Settings(
        type,
        path,
        subprotocols.isEmpty() ? other.subprotocols : subprotocols,
        extensions,
        encoders.isEmpty() ? other.encoders : encoders,
        decoders.isEmpty() ? other.decoders : decoders,
        userProperties,
        configurator,
        configuratorClass == null ? other.configuratorClass : configuratorClass);
  }

  private static boolean isContainers(@Nullable Configurator configurator) {
    Configurator standard =
        ServerEndpointConfig.Builder.create(Endpoint.class, "/").build().getConfigurator();
    return configurator == null || configurator.getClass() == standard.getClass();
  }

  /** Returns how messages name the endpoint. */
  String label() {
    return PROTOCOL + " " + path + " -> " + type.getSimpleName();
  }

  List<String> variables() {
    return VARIABLE.matcher(path).results().map(variable -> variable.group(1)).toList();
  }
}
