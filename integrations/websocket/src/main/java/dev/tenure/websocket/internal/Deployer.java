package dev.tenure.websocket.internal;

import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.servlet.Mapping;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Deploys the endpoints, and ends their connections. It is a filter for the sake of a filter's life
 * cycle: it starts after the container's WebSocket support, and stops before the application.
 */
final class Deployer implements Filter {
  /** No client can ask for this path, so the filter costs a request nothing. */
  static final Mapping MAPPING =
      Mapping.of("/WEB-INF/" + SharedWiring.SOURCE).withName(SharedWiring.SOURCE);

  private static final String DUPLICATE = "duplicate-endpoint";

  private final Container container;
  private final List<Definition> definitions;
  private final OpenConnections connections = new OpenConnections();

  Deployer(Container container, List<Definition> definitions) {
    this.container = container;
    this.definitions = definitions;
  }

  @Override
  public void init(FilterConfig config) {
    ServletContext context = config.getServletContext();
    if (!(context.getAttribute(ServerContainer.class.getName())
        instanceof ServerContainer server)) {
      throw new WiringException(List.of(unsupported()));
    }
    List<Settings> all = definitions.stream().map(Definition::settings).toList();
    List<Problem> problems = new ArrayList<>(duplicates(all));
    problems.addAll(ScanChecks.check(ScanRecorder.takeFrom(context), all));
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
    for (Definition definition : definitions) {
      try {
        server.addEndpoint(configOf(definition));
      } catch (DeploymentException e) {
        WiringException refusal = new WiringException(List.of(refused(definition.settings(), e)));
        refusal.addSuppressed(e);
        throw refusal;
      }
      Log.LOGGER.log(Level.INFO, definition.settings().label());
    }
  }

  private ServerEndpointConfig configOf(Definition definition) {
    Settings settings = definition.settings();
    Configurator own = settings.configurator();
    if (own == null) {
      Class<? extends Configurator> type = settings.configuratorClass();
      own = type == null ? new Configurator() : container.resolve(type);
    }
    ServerEndpointConfig config =
        ServerEndpointConfig.Builder.create(Endpoint.class, settings.path())
            .subprotocols(settings.subprotocols())
            .extensions(settings.extensions())
            .encoders(settings.encoders())
            .decoders(
                settings.decoders().stream().filter(d -> !definition.callbacks().runs(d)).toList())
            .configurator(
                new Handshake(
                    own, settings, () -> new ManagedConnection(container, definition, connections)))
            .build();
    config.getUserProperties().putAll(settings.userProperties());
    return config;
  }

  /** Jetty would let the later one replace the earlier. */
  private static List<Problem> duplicates(List<Settings> all) {
    List<Problem> problems = new ArrayList<>();
    Map<String, Settings> byShape = new HashMap<>();
    for (Settings settings : all) {
      Settings earlier = byShape.putIfAbsent(settings.shape(), settings);
      if (earlier != null) {
        problems.add(
            new Problem(
                DUPLICATE,
                "Two endpoints have the path " + earlier.path() + ".",
                List.of(earlier.label(), settings.label()),
                "Remove one, or change its path."));
      }
    }
    return problems;
  }

  private static Problem unsupported() {
    return new Problem(
        "no-websocket",
        "This context has no WebSocket support.",
        List.of(),
        "On JettyServer, add jetty-ee10-websocket-jakarta-server and call context(c ->"
            + " JakartaWebSocketServletContainerInitializer.configure(c, null)). On embedded"
            + " Tomcat, add tomcat-embed-websocket and its WsSci.");
  }

  private static Problem refused(Settings settings, DeploymentException cause) {
    return new Problem(
        Findings.BAD_ENDPOINT,
        "The container refused the endpoint: " + cause.getMessage(),
        List.of(settings.label()),
        "See that the path is valid, and that nothing else deploys an endpoint there.");
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    chain.doFilter(request, response);
  }

  @Override
  public void destroy() {
    connections.stopAll();
  }
}
