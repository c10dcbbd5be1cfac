package dev.tenure.servlet.internal.install;

import static dev.tenure.Lifetime.SINGLETON;

import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Wiring;
import dev.tenure.servlet.RequestListener;
import dev.tenure.servlet.internal.declare.Declarations;
import dev.tenure.servlet.internal.declare.Routes;
import dev.tenure.servlet.internal.dispatch.Exchange;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.session.SessionWiring;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The application's bindings, its routes, and the bindings that every web application has. */
final class WebWiring implements Wiring {
  private static final String SOURCE = "tenure-servlet";
  private static final Key<Optional<RequestListener>> ANY_LISTENER =
      Key.of(RequestListener.class).asOptional();

  /** Holds the listener as a singleton, so that the checks catch a request's object in it. */
  private record Observation(Optional<RequestListener> listener) {}

  final AtomicReference<@Nullable ServletContext> context = new AtomicReference<>();
  final Routes routes;
  private final Declarations declared;

  WebWiring(Declarations declared) {
    this.declared = declared;
    this.routes = new Routes(declared, Json.find(declared.maxJsonDepth, declared.jsonSettings));
  }

  Wiring withOverrides() {
    Wiring all = this;
    for (Wiring overrides : declared.overrides) {
      all = all.overriddenBy(overrides);
    }
    return all;
  }

  static Optional<RequestListener> listener(Container container) {
    return container.resolve(Observation.class).listener();
  }

  @Override
  public void declare(Binder binder) {
    binder.bind(Exchange.REQUEST).suppliedByScope().declaredAt(SOURCE);
    binder.bind(Exchange.RESPONSE).suppliedByScope().declaredAt(SOURCE);
    binder
        .bind(ServletContext.class)
        .toFactory(this::installedContext)
        .in(SINGLETON)
        .unowned()
        .declaredAt(SOURCE);
    binder
        .bind(Observation.class)
        .toFactory(List.of(ANY_LISTENER), found -> new Observation(found.get(ANY_LISTENER)))
        .in(SINGLETON)
        .unowned()
        .declaredAt(SOURCE);
    binder.install(new SessionWiring(declared.sessionStates));
    declared.wirings.forEach(binder::install);
    binder.install(routes);
  }

  private ServletContext installedContext() {
    ServletContext installed = context.get();
    if (installed == null) {
      throw new IllegalStateException(
          "There is no ServletContext until the WebApp is installed. In an eager singleton or a"
              + " RequestListener, inject Provider<ServletContext>.");
    }
    return installed;
  }
}
