package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.ProvisionListener;
import dev.tenure.Lifetime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Gives each linked node its layers, and finds them again by their keys in the container. */
final class Layers {
  private final Family family;
  private final Map<dev.tenure.Key<?>, Layer> byKey = new ConcurrentHashMap<>();

  /** The keys that were bound before linking, so that other wirings could override them. */
  private final Map<Node, dev.tenure.Key<?>> reserved = new HashMap<>();

  private final Set<dev.tenure.Key<?>> taken = new HashSet<>();

  /** The layers to declare at start-up; null once later ones are offered by the fallback. */
  private @Nullable List<Layer> atStart = new ArrayList<>();

  Layers(Family family) {
    this.family = family;
  }

  @Nullable Layer find(dev.tenure.Key<?> key) {
    return byKey.get(key);
  }

  /** Lets the container find a layer, should it ever be asked for. */
  void offer(Layer layer) {
    byKey.put(layer.key(), layer);
  }

  /** Returns the key that a node will have, if other wirings can name it. */
  dev.tenure.@Nullable Key<?> reserve(Node node) {
    // Guice's logger is named after each class, which is of no use to other wirings.
    boolean shared = node.environment.parent == null && !node.key.equals(Key.get(Logger.class));
    WebRequests web = family.engine.web;
    boolean hosts = web != null && web.isBoundByTheHost(node.key);
    dev.tenure.Key<?> key = shared && !hosts ? Keys.toTenure(node.key) : null;
    if (key == null || (key.rawType() == Optional.class && atStart == null) || !taken.add(key)) {
      return null;
    }
    reserved.put(node, key);
    return key;
  }

  List<Layer> endStart() {
    List<Layer> all = requireNonNull(atStart);
    atStart = null;
    return all;
  }

  void add(List<Node> nodes) {
    List<Layer> made = new ArrayList<>();
    for (Node node : nodes) {
      node.outermost = outermost(node);
      if (!(node.target() instanceof Target.External)) {
        for (Layer layer = node.outermost; layer != null; layer = layer.inner()) {
          made.add(layer);
        }
      }
    }
    // Last, so that no other thread meets a layer whose dependencies have none yet.
    for (Layer layer : made) {
      offer(layer);
    }
    if (atStart != null) {
      atStart.addAll(made);
    }
    Advice.on(nodes, family);
  }

  private Layer outermost(Node node) {
    if (node.target() instanceof Target.External) {
      dev.tenure.Key<?> key = requireNonNull(Keys.toTenure(node.key));
      return new Layer(node, key, node.target(), null, Lifetime.PER_DEPENDENCY, null);
    }
    LayerStack stack = new LayerStack(node, this);
    Engine engine = family.engine;
    Reentry reentry = node.reentry;
    if (reentry != null && node.target() instanceof Target.Constructed whole) {
      MemberPlan members = whole.members();
      stack.target =
          new Target.Constructed(whole.constructor(), whole.arguments(), members.onlyAspects());
      Layer bare = stack.close("before its members");
      stack.open(
          members.needs(), () -> reentry.complete(requireNonNull(engine.get(bare)), members));
    }
    listen(node, stack);
    scope(node, stack);
    if (reentry != null) {
      Layer scoped = stack.close("inside its cycle");
      stack.open(List.of(), () -> reentry.enter(() -> engine.get(scoped)));
    }
    if (!reserved.containsKey(node)) {
      reserve(node);
    }
    dev.tenure.Key<?> own = reserved.remove(node);
    return stack.layer(own != null ? own : unique(node, ""));
  }

  private void listen(Node node, LayerStack stack) {
    List<ProvisionListener> listeners = node.provisions ? Provisions.listenersOf(node) : List.of();
    if (listeners.isEmpty()) {
      return;
    } else if (stack.target instanceof Target.Computed provider && !provider.gathers()) {
      // A provider class is built before the listeners hear of what it provides.
      stack.target =
          new Target.Computed(
              provider.needs(),
              inputs -> Provisions.around(node, listeners, () -> provider.function().apply(inputs)),
              false);
      return;
    }
    Layer unheard = stack.close("inside its listeners");
    stack.open(
        List.of(), () -> Provisions.around(node, listeners, () -> family.engine.get(unheard)));
  }

  private void scope(Node node, LayerStack stack) {
    Scoping scoping = node.scoping;
    WebRequests web = family.engine.web;
    if (scoping.isSingleton()) {
      stack.lifetime = Lifetime.SINGLETON;
    } else if (web != null && WebLayers.appliesTo(node, web)) {
      new WebLayers(stack, web).add();
    } else if (scoping.isRequest()) {
      if (!isLinkWithinTheRequest(stack.target)) {
        Layer unscoped = stack.unscopedTwin();
        stack.lifetime = Lifetime.PER_HTTP_REQUEST;
        stack.outsideAScope = stack.inGuicesScope(unscoped);
      }
    } else if (!scoping.isNone()) {
      Layer unscoped = stack.close("unscoped");
      stack.open(List.of(), stack.inGuicesScope(unscoped));
    }
  }

  private static boolean isLinkWithinTheRequest(Target target) {
    if (target instanceof Target.Linked link) {
      Node behind = link.node().behindLinks();
      return behind.scoping.isRequest() && behind.reentry == null;
    }
    return false;
  }

  /** After start-up, the container would take a key of {@code Optional} for one of its own. */
  dev.tenure.Key<?> unique(Node node, String role) {
    TypeLiteral<?> type = node.key.getTypeLiteral();
    boolean mistakable =
        type.getRawType() == Optional.class && (atStart == null || node.scoping.isRequest());
    return Keys.unique(node, mistakable ? Object.class : type.getType(), role);
  }
}
