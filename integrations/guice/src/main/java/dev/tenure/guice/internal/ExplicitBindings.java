package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.spi.ProviderKeyBinding;
import com.google.inject.spi.ProvidesMethodBinding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Links the bindings that modules recorded. */
final class ExplicitBindings {
  private static final String ASSISTED = "com.google.inject.assistedinject.FactoryProvider2";

  private final Instances instances;
  private final Map<Environment, Multibindings> multibindings = new HashMap<>();

  ExplicitBindings(Instances instances) {
    this.instances = instances;
  }

  /** Collections come last, since an optional binder takes whatever has been implied by then. */
  static boolean comesLast(Node node) {
    return Multibindings.kindOf(node) != null;
  }

  void link(Node node) throws Mistakes {
    Environment environment = node.environment;
    if (node.element instanceof Exposure exposure) {
      Node inside = exposure.inside().explicit.get(node.key);
      if (inside == null) {
        throw Mistakes.of(
            "missing",
            node + " is exposed, but its private module does not bind it.",
            "Bind it there.");
      }
      node.to(new Target.Linked(inside));
      return;
    }
    Binding<?> binding = (Binding<?>) requireNonNull(node.element);
    ImpliedBindings.requireNoMisplacedScope(node.key.getTypeLiteral().getRawType());
    if (binding instanceof InstanceBinding<?> instance) {
      node.to(instances.bound(node, instance));
      return;
    }
    node.scoping = Scoping.of(binding, environment);
    if (binding instanceof LinkedKeyBinding<?> link) {
      node.to(new Target.Linked(target(node, link.getLinkedKey())));
    } else if (binding instanceof ProviderKeyBinding<?> provided) {
      toProvider(node, provided.getProviderKey());
    } else if (binding instanceof ProviderInstanceBinding<?> provided) {
      node.provisions = true;
      node.to(provided(node, provided));
    } else if (binding instanceof ConstructorBinding<?> constructed) {
      Constructors.link(node, constructed.getConstructor());
    } else if (node.key.getAnnotationType() == null) {
      ImpliedBindings.itself(node);
    } else {
      throw Mistakes.of(
          "missing", node + " is bound, but to nothing.", "Give the binding a target.");
    }
  }

  private Target provided(Node node, ProviderInstanceBinding<?> binding) throws Mistakes {
    Environment environment = node.environment;
    jakarta.inject.Provider<?> provider = binding.getUserSuppliedProvider();
    if (provider instanceof ProvidesMethodBinding<?> method) {
      return new Target.Called(
          method.getEnclosingInstance(),
          method.getMethod(),
          environment.family.linker.needs(environment, method.getDependencies()),
          false);
    } else if (Multibindings.kindOf(node) != null) {
      return multibindings.computeIfAbsent(environment, Multibindings::new).link(node);
    } else if (provider.getClass().getName().equals(ASSISTED)) {
      return AssistedFactories.link(node, provider);
    }
    return instances.provider(node, binding);
  }

  static void toProvider(Node node, Key<?> provider) throws Mistakes {
    node.provisions = true;
    node.to(
        new Target.Computed(
            List.of(target(node, provider)),
            inputs -> ((jakarta.inject.Provider<?>) inputs[0]).get(),
            false));
  }

  static Node target(Node node, Key<?> key) throws Mistakes {
    try {
      return node.environment.family.linker.find(
          node.environment, key, Linker.Ask.TARGET_OF_A_BINDING);
    } catch (Mistakes mistakes) {
      throw mistakes.after("-> " + Labels.of(key) + ", the target of " + node);
    }
  }
}
