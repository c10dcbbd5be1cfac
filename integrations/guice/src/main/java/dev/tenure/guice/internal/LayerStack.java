package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Key;
import com.google.inject.Provider;
import dev.tenure.Lifetime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The layers of one node, built from the inside. */
final class LayerStack {
  final Node node;
  Target target;
  Lifetime lifetime = Lifetime.PER_DEPENDENCY;
  @Nullable Supplier<@Nullable Object> outsideAScope;
  private final Layers layers;
  private @Nullable Layer inner;

  LayerStack(Node node, Layers layers) {
    this.layers = layers;
    this.node = node;
    this.target = node.target();
  }

  Layer layer(dev.tenure.Key<?> key) {
    return new Layer(node, key, target, inner, lifetime, outsideAScope);
  }

  Layer close(String role) {
    Layer closed = layer(layers.unique(node, role));
    inner = closed;
    return closed;
  }

  void open(List<Node> uses, Supplier<@Nullable Object> supplier) {
    target = new Target.Lazy(uses, supplier, false);
    lifetime = Lifetime.PER_DEPENDENCY;
    outsideAScope = null;
  }

  /** This twin enters the graph only if Guice's own request scope ever asks for it. */
  Layer unscopedTwin() {
    Layer twin = layer(layers.unique(node, "unscoped"));
    layers.offer(twin);
    return twin;
  }

  /** What a scope of the user's keeps does not belong to the request that first asked for it. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A provider may give null.
  Supplier<@Nullable Object> inGuicesScope(Layer unscoped) {
    Provider<Object> scoped =
        requireNonNull(node.scoping.scope())
            .scope(
                (Key<Object>) node.key,
                () -> node.environment.family.engine.getOutsideTheScope(unscoped));
    return scoped::get;
  }
}
