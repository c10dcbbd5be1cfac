package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.Scope;
import dev.tenure.WiringException;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Opens the endpoints' connections, and ends them. It is a filter for the sake of a filter's life
 * cycle: it starts after the container's WebSocket support, and stops before the application.
 */
final class Upgrader implements Filter {
  /** No client can ask for this path, so the filter costs a request nothing. */
  static final Mapping MAPPING =
      Mapping.of("/WEB-INF/" + SharedWiring.SOURCE).withName(SharedWiring.SOURCE);

  private final Container container;
  private final List<Definition> definitions;
  private final Map<String, Served> byPath = new ConcurrentHashMap<>();
  private final OpenConnections connections = new OpenConnections();

  private record Served(Definition definition, Configurator configurator, ServerContainer server) {}

  Upgrader(Container container, List<Definition> definitions) {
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
    List<Problem> problems = ScanChecks.check(ScanRecorder.takeFrom(context), all);
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
    for (Definition definition : definitions) {
      Settings settings = definition.settings();
      byPath.put(settings.path(), new Served(definition, configuratorOf(settings), server));
    }
  }

  private Configurator configuratorOf(Settings settings) {
    if (settings.configurator() != null) {
      return settings.configurator();
    }
    Class<? extends Configurator> type = settings.configuratorClass();
    return type == null ? new Configurator() : container.resolve(type);
  }

  /** Answers a handshake for the endpoint that was registered with a path. */
  void upgrade(String path, HttpServletRequest request, HttpServletResponse response)
      throws IOException, DeploymentException {
    Served served = requireNonNull(byPath.get(path));
    Definition definition = served.definition;
    Settings settings = definition.settings();
    Map<String, String> variables = new HashMap<>();
    settings.variables().forEach(name -> variables.put(name, WebApp.pathParam(request, name)));
    Scope scope = WebApp.scope(request);
    Handshake handshake =
        new Handshake(
            served.configurator,
            settings,
            scope,
            () -> new ManagedConnection(container, definition, variables, connections));
    ServerEndpointConfig config = configOf(definition, handshake);
    try {
      served.server.upgradeHttpToWebSocket(request, response, config, variables);
    } catch (IllegalStateException e) {
      // That is how Jetty refuses what it does not take for a handshake, such as an old version.
      throw handshake.hasBegun()
          ? e
          : new StatusException(400, "This is not a valid WebSocket handshake.", null, e);
    }
    if (!handshake.isAccepted()) {
      scope.fail(new IOException("The WebSocket handshake was refused."));
    }
  }

  private static ServerEndpointConfig configOf(Definition definition, Handshake handshake) {
    Settings settings = definition.settings();
    ServerEndpointConfig config =
        ServerEndpointConfig.Builder.create(Endpoint.class, settings.path())
            .subprotocols(settings.subprotocols())
            .extensions(settings.extensions())
            .encoders(settings.encoders())
            .decoders(
                settings.decoders().stream().filter(d -> !definition.callbacks().runs(d)).toList())
            .configurator(handshake)
            .build();
    config.getUserProperties().putAll(settings.userProperties());
    return config;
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
