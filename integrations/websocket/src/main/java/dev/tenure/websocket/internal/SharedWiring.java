package dev.tenure.websocket.internal;

import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Wiring;
import java.util.List;

/** What an application needs once, however many endpoints it has. */
enum SharedWiring implements Wiring {
  INSTANCE;

  static final String SOURCE = "tenure-websocket";
  private static final Key<List<Definition>> DEFINITIONS = new Key<>() {};
  private static final Key<Container> CONTAINER = Key.of(Container.class);

  @Override
  public void declare(Binder binder) {
    binder.allowEmpty(Key.of(Definition.class));
    binder
        .bind(Upgrader.class)
        .toFactory(
            List.of(CONTAINER, DEFINITIONS),
            found -> new Upgrader(found.get(CONTAINER), found.get(DEFINITIONS)))
        .in(Lifetime.SINGLETON)
        .declaredAt(SOURCE);
    binder.bind(ManagedConnection.class).suppliedByScope().declaredAt(SOURCE);
    binder
        .bind(ManagedConnection.Farewell.class)
        .toFactory(ManagedConnection.class, ManagedConnection.Farewell::new)
        .declaredAt(SOURCE);
    binder.fallback(new PerMessageFallback());
  }
}
