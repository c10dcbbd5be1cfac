package dev.tenure.websocket.internal;

import dev.tenure.Binding;
import dev.tenure.Container;
import dev.tenure.Fallback;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.websocket.PerMessage;
import jakarta.inject.Provider;
import java.lang.reflect.ParameterizedType;
import java.util.List;

/** Binds each {@code PerMessage<T>} as a singleton, whose provider follows the current scope. */
final class PerMessageFallback implements Fallback {
  @Override
  public boolean offer(Key<?> key, Binding<Object> binding) {
    if (key.rawType() != PerMessage.class || !(key.type() instanceof ParameterizedType generic)) {
      return false;
    }
    Key<?> provider = key.withType(generic.getActualTypeArguments()[0]).asProvider();
    binding
        .toFactory(
            List.of(Key.of(Container.class), provider),
            found -> perMessage(key, (Container) found.get(0), (Provider<?>) found.get(1)))
        .in(Lifetime.SINGLETON)
        .declaredAt(SharedWiring.SOURCE);
    return true;
  }

  private static PerMessage<Object> perMessage(
      Key<?> key, Container container, Provider<?> provider) {
    return () -> {
      // Otherwise the object would be built, and no message would commit it.
      if (container.currentScope().filter(scope -> !ManagedConnection.owns(scope)).isEmpty()) {
        throw new IllegalStateException(
            key
                + " was used outside a unit of work. Use it in one of the endpoint's callbacks,"
                + " or in a scope from Container.openScope().");
      }
      return provider.get();
    };
  }
}
