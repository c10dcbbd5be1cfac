package dev.tenure.guice.internal;

import com.google.inject.Binding;
import com.google.inject.spi.ProvisionListener;
import com.google.inject.spi.ProvisionListenerBinding;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the provision listeners of a binding around the making of one object. */
final class Provisions<T> extends ProvisionListener.ProvisionInvocation<T> {
  private final Binding<T> binding;
  private final List<ProvisionListener> listeners;
  private final Supplier<@Nullable Object> maker;
  private int next;
  private @Nullable Object made;
  private @Nullable RuntimeException failure;

  private Provisions(
      Binding<T> binding, List<ProvisionListener> listeners, Supplier<@Nullable Object> maker) {
    this.binding = binding;
    this.listeners = listeners;
    this.maker = maker;
  }

  static List<ProvisionListener> listenersOf(Node node) {
    Set<ProvisionListener> listeners = new LinkedHashSet<>();
    for (ProvisionListenerBinding bound : node.environment.all(ProvisionListenerBinding.class)) {
      if (bound.getBindingMatcher().matches(BindingViews.of(node))) {
        listeners.addAll(bound.getListeners());
      }
    }
    return List.copyOf(listeners);
  }

  static @Nullable Object around(
      Node node, List<ProvisionListener> listeners, Supplier<@Nullable Object> maker) {
    Provisions<?> call = new Provisions<>(BindingViews.of(node), listeners, maker);
    call.provision();
    // A listener cannot swallow the failure.
    if (call.failure != null) {
      throw call.failure;
    }
    return call.made;
  }

  @Override
  public Binding<T> getBinding() {
    return binding;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // It is the binding's object, which may be null.
  public T provision() {
    int position = next++;
    if (position < listeners.size()) {
      listeners.get(position).onProvision(this);
      if (next == position + 1) {
        provision();
      }
    } else if (position == listeners.size()) {
      try {
        made = maker.get();
      } catch (RuntimeException e) {
        failure = e;
        throw e;
      }
    } else {
      throw new IllegalStateException("The object has already been provisioned.");
    }
    return (T) made;
  }
}
