package dev.tenure.websocket.internal;

import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.servlet.WebApp;
import jakarta.websocket.Endpoint;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.util.List;

/** The wiring of one endpoint at one path. */
public final class Registration implements Wiring {
  private final Settings settings;

  private Registration(Settings settings) {
    this.settings = settings;
  }

  /** Makes an annotated class part of an application. */
  public static void add(WebApp.Builder builder, Class<?> type) {
    ServerEndpoint annotation = type.getAnnotation(ServerEndpoint.class);
    if (annotation == null) {
      builder.wiring(binder -> binder.report(pathless(type)));
    } else {
      add(builder, Settings.of(type, annotation));
    }
  }

  /** Makes what a configuration describes part of an application. */
  public static void add(WebApp.Builder builder, ServerEndpointConfig config) {
    add(
        builder,
        Settings.of(config, config.getEndpointClass().getAnnotation(ServerEndpoint.class)));
  }

  /** The container is not told of the path, as it would upgrade ahead of filters and guards. */
  private static void add(WebApp.Builder builder, Settings settings) {
    builder
        .wiring(new Registration(settings))
        .filter(Upgrader.MAPPING, Upgrader.class)
        .upgrade(
            Settings.PROTOCOL,
            settings.path(),
            settings.type(),
            (request, response) ->
                WebApp.scope(request)
                    .resolve(Upgrader.class)
                    .upgrade(settings.path(), request, response));
  }

  @Override
  public void declare(Binder binder) {
    binder.install(SharedWiring.INSTANCE);
    Class<?> type = settings.type();
    Findings findings = new Findings(settings, binder);
    SettingsChecks.check(settings, findings);
    Callbacks callbacks =
        Endpoint.class.isAssignableFrom(type)
            ? SubclassCallbacks.of(type, findings)
            : AnnotatedCallbacks.of(settings, findings);
    binder.require(Key.of(type));
    binder.rule(new EndpointLifetimes(settings));
    if (settings.configurator() == null && settings.configuratorClass() != null) {
      binder.install(new ConfiguratorWiring(settings.configuratorClass()));
    }
    binder
        .contribute(Definition.class)
        .toInstance(new Definition(settings, callbacks))
        .declaredAt(settings.label());
  }

  private static Problem pathless(Class<?> type) {
    String name = type.getSimpleName();
    return new Problem(
        Findings.BAD_ENDPOINT,
        name + " has no @ServerEndpoint, so it has no path.",
        List.of(),
        "Annotate it, or register ServerEndpointConfig.Builder.create("
            + name
            + ".class, \"/path\").build().");
  }

  /** A record, so that a class that several endpoints name is bound once. */
  private record ConfiguratorWiring(Class<? extends Configurator> type) implements Wiring {
    @Override
    public void declare(Binder binder) {
      binder.bindDefault(type).in(Lifetime.SINGLETON).declaredAt(SharedWiring.SOURCE);
    }
  }
}
