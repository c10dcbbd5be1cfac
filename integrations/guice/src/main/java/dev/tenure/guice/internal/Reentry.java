package dev.tenure.guice.internal;

import com.google.inject.ProvisionException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a node on a cycle through members gives when a thread comes back to it. */
final class Reentry {
  private static final Object UNDER_WAY = new Object();

  private final Node node;

  /** Null, {@link #UNDER_WAY}, then the object whose members are being injected. */
  @SuppressWarnings("ThreadLocalUsage") // Each node has its own.
  private final ThreadLocal<@Nullable Object> state = new ThreadLocal<>();

  Reentry(Node node) {
    this.node = node;
  }

  boolean isUnderWay() {
    return state.get() != null;
  }

  /** Gives the node's object, from {@code scoped} unless this thread is already at it. */
  @Nullable Object enter(Supplier<@Nullable Object> scoped) {
    if (isUnderWay()) {
      return again();
    }
    state.set(UNDER_WAY);
    try {
      return scoped.get();
    } finally {
      state.remove();
    }
  }

  /** Injects the members of the node's new object, which they may be given. */
  Object complete(Object object, MemberPlan members) {
    state.set(object);
    members.injectMembers(object);
    return object;
  }

  @Nullable Object again() {
    if (!(node.target() instanceof Target.Constructed)) {
      return Provisions.around(
          node, node.provisions ? Provisions.listenersOf(node) : List.of(), this::gather);
    }
    Object object = state.get();
    if (object == UNDER_WAY) {
      throw new ProvisionException(node + " was asked for while its constructor ran.");
    }
    return object;
  }

  private @Nullable Object gather() {
    Target target = node.target();
    if (target instanceof Target.Computed computed) {
      return computed.function().apply(computed.needs().stream().map(Reentry::present).toArray());
    }
    Object only = target.needs().get(0).get();
    return target instanceof Target.Linked ? only : Gatherers.wrap(node, only);
  }

  private static Object present(Node element) {
    Object object = element.get();
    if (object == null) {
      throw new ProvisionException(element.describe() + ", is null.");
    }
    return object;
  }
}
