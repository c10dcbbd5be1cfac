package dev.tenure.guice.internal;

import com.google.inject.Binding;
import com.google.inject.ImplementedBy;
import com.google.inject.Key;
import com.google.inject.ProvidedBy;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.spi.ProviderKeyBinding;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is equal for two bindings that say the same, which Guice counts as one. */
record BindingIdentity(Class<?> kind, @Nullable Object target, Scoping scoping) {
  BindingIdentity {
    scoping = scoping.isNone() ? Scoping.NONE : scoping;
  }

  /** Two bindings of one key may differ in eagerness, though two elements of a set may not. */
  static boolean repeats(Node later, Node earlier) throws Mistakes {
    BindingIdentity one = of(earlier);
    BindingIdentity other = of(later);
    return one.kind == other.kind
        && Objects.equals(one.target, other.target)
        && Objects.equals(one.scoping.scope(), other.scoping.scope());
  }

  static BindingIdentity of(Node node) throws Mistakes {
    if (!(node.element instanceof Binding<?> binding)) {
      return new BindingIdentity(Node.class, node, Scoping.NONE);
    }
    Scoping scoping = Scoping.of(binding, node.environment);
    if (binding instanceof InstanceBinding<?> instance) {
      return new BindingIdentity(InstanceBinding.class, instance.getInstance(), scoping);
    } else if (binding instanceof LinkedKeyBinding<?> link) {
      return new BindingIdentity(LinkedKeyBinding.class, link.getLinkedKey(), scoping);
    } else if (binding instanceof ProviderKeyBinding<?> provided) {
      return new BindingIdentity(ProviderKeyBinding.class, provided.getProviderKey(), scoping);
    } else if (binding instanceof ProviderInstanceBinding<?> provided) {
      return new BindingIdentity(
          ProviderInstanceBinding.class, provided.getUserSuppliedProvider(), scoping);
    } else if (binding instanceof ConstructorBinding<?> constructed) {
      return constructed(node, constructed.getConstructor(), scoping);
    }
    return untargeted(node, scoping);
  }

  /** A binding with no target says what its class does: see {@link ImpliedBindings#itself}. */
  private static BindingIdentity untargeted(Node node, Scoping scoping) throws Mistakes {
    Class<?> raw = node.key.getTypeLiteral().getRawType();
    ImplementedBy implementedBy = raw.getAnnotation(ImplementedBy.class);
    ProvidedBy providedBy = raw.getAnnotation(ProvidedBy.class);
    if (node.key.getAnnotationType() == null) {
      if (implementedBy != null) {
        return new BindingIdentity(LinkedKeyBinding.class, Key.get(implementedBy.value()), scoping);
      } else if (providedBy != null) {
        return new BindingIdentity(
            ProviderKeyBinding.class,
            Key.get(providedBy.value()),
            scoping.orThatOf(raw, node.environment));
      } else if (!Modifier.isAbstract(raw.getModifiers())) {
        return constructed(
            node, Constructors.choose(node.environment, node.key.getTypeLiteral()), scoping);
      }
    }
    return new BindingIdentity(Binding.class, null, scoping);
  }

  private static BindingIdentity constructed(Node node, InjectionPoint constructor, Scoping scoping)
      throws Mistakes {
    Class<?> type = constructor.getMember().getDeclaringClass();
    return new BindingIdentity(
        ConstructorBinding.class, constructor, scoping.orThatOf(type, node.environment));
  }
}
