package dev.tenure.guice.internal;

import dev.tenure.Lifetime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds the layers that tie one node to a web application's request or session. */
final class WebLayers {
  private final LayerStack stack;
  private final WebRequests web;
  private final Node node;
  private final Engine engine;

  WebLayers(LayerStack stack, WebRequests web) {
    this.stack = stack;
    this.web = web;
    this.node = stack.node;
    this.engine = node.environment.family.engine;
  }

  static boolean appliesTo(Node node, WebRequests web) {
    return web.isPartOfTheRequest(node) || node.scoping.isRequest() || node.scoping.isSession();
  }

  void add() {
    if (web.isPartOfTheRequest(node)) {
      partOfTheRequest();
    } else if (node.scoping.isRequest()) {
      perWebRequest();
    } else {
      Supplier<@Nullable Object> inSession = stack.inGuicesScope(stack.close("unscoped"));
      stack.open(List.of(), () -> web.inGuicesContext(engine, inSession));
    }
  }

  /** Filters wrap the request and the response, so these are asked for anew each time. */
  private void partOfTheRequest() {
    Layer unscoped = stack.unscopedTwin();
    Supplier<@Nullable Object> guices =
        node.scoping.isNone() ? () -> engine.get(unscoped) : stack.inGuicesScope(unscoped);
    Supplier<@Nullable Object> current = () -> web.inGuicesContext(engine, guices);
    // The first one is a dependency only so that a singleton that keeps any is warned of.
    stack.open(List.of(), current);
    stack.lifetime = Lifetime.PER_HTTP_REQUEST;
    stack.outsideAScope = current;
    Node first = new Node(node.environment, node.key, node.source);
    first.outermost = stack.close("at first");
    stack.open(List.of(), current);
    stack.target = new Target.Computed(List.of(first), unused -> current.get(), false);
  }

  /**
   * A class with dependencies stays one step of the container's plans, which cannot be skipped for
   * a seed. Any other binding gets a layer that looks for one first.
   */
  private void perWebRequest() {
    Layer unscoped;
    if (node.target() instanceof Target.Constructed constructed && !constructed.needs().isEmpty()) {
      web.refuseSeeds(node);
      unscoped = stack.unscopedTwin();
    } else {
      unscoped = stack.close("unless seeded");
      stack.open(List.of(), web.seededOr(node, () -> engine.get(unscoped)));
    }
    Supplier<@Nullable Object> guices = stack.inGuicesScope(unscoped);
    stack.lifetime = Lifetime.PER_HTTP_REQUEST;
    stack.outsideAScope =
        () -> {
          dev.tenure.Scope request = engine.transferredScope().orElse(null);
          return request == null ? guices.get() : Engine.get(request, node.outermost());
        };
  }
}
