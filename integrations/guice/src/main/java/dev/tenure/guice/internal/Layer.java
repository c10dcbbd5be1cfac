package dev.tenure.guice.internal;

import dev.tenure.Construction;
import dev.tenure.Lifetime;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One binding of the container. Most nodes are one layer; a listener, a custom scope or a cycle
 * puts another around it, which asks for the one inside when it is ready to.
 *
 * @param inner the layer inside, if any
 * @param outsideAScope gives a per-request object where the container has no scope
 */
record Layer(
    Node node,
    dev.tenure.Key<?> key,
    Target target,
    @Nullable Layer inner,
    Lifetime lifetime,
    @Nullable Supplier<@Nullable Object> outsideAScope) {

  /** Fills in the container's binding of this layer's key. */
  @SuppressWarnings("unchecked") // Guice's API has seen to the types.
  void declare(dev.tenure.Binding<?> untyped) {
    dev.tenure.Binding<Object> binding = (dev.tenure.Binding<Object>) untyped;
    binding.acknowledged().declaredAt(Labels.source(node.source));
    if (outsideAScope != null) {
      binding.mayBeCaptive(outsideAScope::get);
    }
    boolean lifeCycle = node.environment.family.lifeCycle;
    if (target instanceof Target.Constructed constructed) {
      binding.toConstruction(construction(constructed, lifetime, lifeCycle));
    } else if (target instanceof Target.Linked link) {
      binding.to(link.node().outermost().key);
      if (lifetime != Lifetime.PER_DEPENDENCY) {
        binding.in(lifetime);
      }
    } else if (target instanceof Target.Fixed fixed
        && fixed.uses().isEmpty()
        && outsideAScope == null) {
      binding.toInstance(fixed.value());
    } else if (target instanceof Target.Fixed fixed) {
      binding
          .toFactory(providersOf(fixed.uses()), unused -> fixed.value())
          .in(outsideAScope == null ? Lifetime.SINGLETON : lifetime)
          .unowned();
    } else {
      boolean creates = declareFactory(binding);
      binding.in(lifetime).mayBeAbsent(() -> new Engine.NullProvided(node));
      // A module cannot say unowned(), and an unscoped provider often hands out a shared object.
      if (!creates || !lifeCycle || node.scoping.isNone()) {
        binding.unowned();
      }
    }
  }

  /** Returns whether the factory's objects are new ones. */
  private boolean declareFactory(dev.tenure.Binding<Object> binding) {
    if (target instanceof Target.Called called) {
      binding.toMethod(called.receiver(), called.method(), keysOf(called.needs()));
      return true;
    } else if (target instanceof Target.Computed computed) {
      int count = computed.needs().size();
      binding.toFactory(
          keysOf(computed.needs()),
          dependencies -> {
            Object[] inputs = new Object[count];
            Arrays.setAll(inputs, dependencies::get);
            return computed.function().apply(inputs);
          });
      return true;
    }
    Target.Lazy lazy = (Target.Lazy) target;
    List<dev.tenure.Key<?>> edges = providersOf(lazy.uses());
    if (inner != null) {
      edges.add(inner.key.asProvider());
    }
    binding.toFactory(edges, unused -> lazy.supplier().get());
    return lazy.creates();
  }

  static Construction construction(
      Target.Constructed constructed, Lifetime lifetime, boolean lifeCycle) {
    MemberPlan plan = constructed.members();
    List<Member> members = new ArrayList<>();
    for (MemberPlan.Injection injection : plan.injections) {
      members.add(injection.point().getMember());
    }
    return new Construction(
        (Constructor<?>) constructed.constructor().getMember(),
        members,
        keysOf(constructed.needs()),
        plan.isHeard() ? plan::tellListeners : null,
        lifetime,
        lifeCycle);
  }

  private static List<dev.tenure.Key<?>> keysOf(List<Node> nodes) {
    List<dev.tenure.Key<?>> keys = new ArrayList<>(nodes.size() + 1);
    for (Node node : nodes) {
      keys.add(node.outermost().key);
    }
    return keys;
  }

  /** These dependencies are never read. They put the edges into the graph. */
  private static List<dev.tenure.Key<?>> providersOf(List<Node> nodes) {
    List<dev.tenure.Key<?>> keys = keysOf(nodes);
    keys.replaceAll(dev.tenure.Key::asProvider);
    return keys;
  }
}
