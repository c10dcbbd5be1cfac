package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.spi.Element;
import org.jspecify.annotations.Nullable;

/**
 * One binding of one environment, written or implied. It changes only under the {@link Linker}'s
 * lock, and no more once it has its key in the container.
 */
final class Node {
  final Environment environment;
  final Key<?> key;
  final Object source;

  /** What a module recorded for it, if anything. */
  @Nullable Element element;

  Scoping scoping = Scoping.NONE;

  /** Whether provision listeners hear of it. */
  boolean provisions;

  /** Whether it was needed while it was still being linked. */
  boolean metAgain;

  /** Set if it lies on a cycle through members. */
  @Nullable Reentry reentry;

  /** What the container runs: the target, or a layer around it. */
  @Nullable Layer outermost;

  private @Nullable Target target;
  private final NodeProvider provider = new NodeProvider(this);

  Node(Environment environment, Key<?> key, Object source) {
    this.environment = environment;
    this.key = key;
    this.source = source;
  }

  Node to(Target target) {
    this.target = target;
    return this;
  }

  boolean isLinked() {
    return target != null;
  }

  Target target() {
    return requireNonNull(target);
  }

  /** Returns the node at the end of a run of links that add no scope. */
  Node behindLinks() {
    Node node = this;
    while (node.scoping.isNone() && node.target instanceof Target.Linked link) {
      node = link.node();
    }
    return node;
  }

  Layer outermost() {
    return requireNonNull(outermost);
  }

  Provider<Object> provider() {
    return provider;
  }

  @Nullable Object get() {
    return provider.get();
  }

  String describe() {
    return element == null ? toString() : this + ", bound at " + Labels.source(source);
  }

  @Override
  public String toString() {
    return Labels.of(key);
  }
}
