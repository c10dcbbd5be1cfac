package dev.tenure.guice.internal;

import com.google.inject.Provider;

/**
 * The provider that users get for a binding. It serves the request that is current at each call.
 */
final class NodeProvider implements Provider<Object> {
  private final Node node;

  NodeProvider(Node node) {
    this.node = node;
  }

  @Override
  @SuppressWarnings("NullAway") // Guice's providers may give null.
  public Object get() {
    Reentry reentry = node.reentry;
    return reentry != null && reentry.isUnderWay()
        ? reentry.again()
        : node.environment.family.engine.get(node.outermost());
  }

  @Override
  public String toString() {
    return "Provider of " + node;
  }
}
