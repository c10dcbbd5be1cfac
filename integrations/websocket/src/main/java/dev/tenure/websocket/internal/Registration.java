package dev.tenure.websocket.internal;

import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;

/** The wiring of one endpoint at one path. */
public final class Registration implements Wiring {
  private final Class<?> type;
  private final @Nullable ServerEndpointConfig config;

  private Registration(Class<?> type, @Nullable ServerEndpointConfig config) {
    this.type = type;
    this.config = config;
  }

  /** Returns the registration of an annotated class. */
  public static Registration of(Class<?> type) {
    return new Registration(requireNonNull(type, "endpoint"), null);
  }

  /** Returns the registration that a configuration describes. */
  public static Registration of(ServerEndpointConfig config) {
    return new Registration(config.getEndpointClass(), config);
  }

  /** Makes the endpoint part of an application. */
  public void addTo(WebApp.Builder builder) {
    builder.wiring(this).filter(Deployer.MAPPING, Deployer.class);
  }

  @Override
  public void declare(Binder binder) {
    binder.install(SharedWiring.INSTANCE);
    ServerEndpoint annotation = type.getAnnotation(ServerEndpoint.class);
    Settings settings;
    if (config != null) {
      settings = Settings.of(config, annotation);
    } else if (annotation != null) {
      settings = Settings.of(type, annotation);
    } else {
      binder.report(pathless());
      return;
    }
    Findings findings = new Findings(settings, binder);
    SettingsChecks.check(settings, findings);
    GuardChecks.check(settings).forEach(binder::report);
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

  private Problem pathless() {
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
