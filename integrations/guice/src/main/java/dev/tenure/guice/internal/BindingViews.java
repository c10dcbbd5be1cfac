package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.MultibindingsTargetVisitor;
import com.google.inject.spi.BindingTargetVisitor;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.ConvertedConstantBinding;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.ExposedBinding;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.PrivateElements;
import com.google.inject.spi.ProviderBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.spi.ProviderKeyBinding;
import com.google.inject.spi.ProviderWithExtensionVisitor;
import com.google.inject.spi.TypeConverterBinding;
import com.google.inject.util.Providers;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aopalliance.intercept.MethodInterceptor;

/** Shows a node as the kind of binding that Guice would have made for it. */
// A node gives objects of its key's type.
@SuppressWarnings("unchecked")
final class BindingViews {
  private BindingViews() {}

  static Binding<?> of(Node node) {
    Target target = node.target();
    if (node.element instanceof Exposure exposure) {
      return new Exposed<>(node, exposure);
    } else if (node.element instanceof InstanceBinding<?> recorded) {
      return new Instance<>(node, recorded.getInstance(), recorded.getInjectionPoints());
    } else if (node.element instanceof ProviderInstanceBinding<?> recorded) {
      return new OfProvider<>(
          node, recorded.getUserSuppliedProvider(), recorded.getInjectionPoints());
    } else if (node.element instanceof TypeConverterBinding converter) {
      return new Converted<>(node, converter);
    } else if (target instanceof Target.Constructed constructed) {
      return new Constructed<>(node, constructed);
    } else if (target instanceof Target.Linked) {
      return new Linked<>(node);
    } else if (target instanceof Target.Computed) {
      return new OfProviderKey<>(node);
    } else if (target instanceof Target.Fixed fixed) {
      return fixed.value() instanceof NodeProvider
          ? new Providing<>(node, fixed.uses().get(0))
          : new Instance<>(node, fixed.value(), Set.of());
    }
    return new OfProvider<>(node, node.provider(), Set.of());
  }

  private static Set<Dependency<?>> on(List<Node> nodes) {
    return nodes.stream()
        .<Dependency<?>>map(node -> Dependency.get(node.key))
        .collect(ImmutableSet.toImmutableSet());
  }

  private static Set<Dependency<?>> onProvidersOf(List<Node> nodes) {
    return nodes.stream()
        .map(node -> Keys.providerOf(node.key))
        .<Dependency<?>>map(Dependency::get)
        .collect(ImmutableSet.toImmutableSet());
  }

  private static final class Constructed<T> extends BindingView<T>
      implements ConstructorBinding<T> {
    private final Target.Constructed target;

    Constructed(Node node, Target.Constructed target) {
      super(node);
      this.target = target;
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public InjectionPoint getConstructor() {
      return target.constructor();
    }

    @Override
    public Set<InjectionPoint> getInjectableMembers() {
      return target.members().points();
    }

    @Override
    public Map<Method, List<MethodInterceptor>> getMethodInterceptors() {
      return Interception.of(node, target);
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return Dependency.forInjectionPoints(
          ImmutableSet.<InjectionPoint>builder()
              .add(getConstructor())
              .addAll(getInjectableMembers())
              .build());
    }
  }

  private static final class Linked<T> extends BindingView<T>
      implements LinkedKeyBinding<T>, HasDependencies {
    Linked(Node node) {
      super(node);
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Key<? extends T> getLinkedKey() {
      return (Key<? extends T>) node.target().needs().get(0).key;
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return on(node.target().needs());
    }
  }

  private static final class Instance<T> extends BindingView<T> implements InstanceBinding<T> {
    private final Object instance;
    private final Set<InjectionPoint> points;

    Instance(Node node, Object instance, Set<InjectionPoint> points) {
      super(node);
      this.instance = instance;
      this.points = points;
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public T getInstance() {
      return (T) instance;
    }

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
      return points;
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return instance instanceof HasDependencies own
          ? own.getDependencies()
          : Dependency.forInjectionPoints(points);
    }
  }

  private static final class OfProvider<T> extends BindingView<T>
      implements ProviderInstanceBinding<T> {
    private final jakarta.inject.Provider<T> provider;
    private final Set<InjectionPoint> points;

    OfProvider(Node node, jakarta.inject.Provider<?> provider, Set<InjectionPoint> points) {
      super(node);
      this.provider = (jakarta.inject.Provider<T>) provider;
      this.points = points;
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      if (node.binderView != null && visitor instanceof MultibindingsTargetVisitor<?, V> binders) {
        return BinderViews.accept(node.binderView, binders);
      }
      return provider instanceof ProviderWithExtensionVisitor<?> extension
          ? extension.acceptExtensionVisitor(visitor, this)
          : visitor.visit(this);
    }

    @Override
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // It is Guice's method.
    public Provider<? extends T> getProviderInstance() {
      return Providers.guicify(provider);
    }

    @Override
    public jakarta.inject.Provider<? extends T> getUserSuppliedProvider() {
      return provider;
    }

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
      return points;
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      if (Multibindings.kindOf(node) != null) {
        // What a binder has ready before anything is built holds providers.
        return node.target() instanceof Target.Fixed fixed
            ? onProvidersOf(fixed.uses())
            : on(node.target().uses());
      }
      return provider instanceof HasDependencies own
          ? own.getDependencies()
          : Dependency.forInjectionPoints(points);
    }
  }

  private static final class OfProviderKey<T> extends BindingView<T>
      implements ProviderKeyBinding<T>, HasDependencies {
    OfProviderKey(Node node) {
      super(node);
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Key<? extends jakarta.inject.Provider<? extends T>> getProviderKey() {
      return (Key<? extends jakarta.inject.Provider<? extends T>>) node.target().needs().get(0).key;
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return on(node.target().needs());
    }
  }

  private static final class Providing<T extends Provider<?>> extends BindingView<T>
      implements ProviderBinding<T>, HasDependencies {
    private final Node provided;

    Providing(Node node, Node provided) {
      super(node);
      this.provided = provided;
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Key<?> getProvidedKey() {
      return provided.key;
    }

    @Override
    public Object getSource() {
      return BindingViews.of(provided).getSource();
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return Set.of(Dependency.get(provided.key));
    }
  }

  private static final class Converted<T> extends BindingView<T>
      implements ConvertedConstantBinding<T> {
    private final TypeConverterBinding converter;

    Converted(Node node, TypeConverterBinding converter) {
      super(node);
      this.converter = converter;
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public T getValue() {
      return (T) ((Target.Fixed) node.target()).value();
    }

    @Override
    public TypeConverterBinding getTypeConverterBinding() {
      return converter;
    }

    @Override
    public Object getSource() {
      return requireNonNull(node.environment.explicit(getSourceKey())).source;
    }

    @Override
    public Key<String> getSourceKey() {
      return node.key.ofType(String.class);
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return Set.of(Dependency.get(getSourceKey()));
    }
  }

  private static final class Exposed<T> extends BindingView<T> implements ExposedBinding<T> {
    private final Exposure exposure;

    Exposed(Node node, Exposure exposure) {
      super(node);
      this.exposure = exposure;
    }

    @Override
    public <V> V acceptTargetVisitor(BindingTargetVisitor<? super T, V> visitor) {
      return visitor.visit(this);
    }

    @Override
    public PrivateElements getPrivateElements() {
      return exposure;
    }

    @Override
    public Set<Dependency<?>> getDependencies() {
      return Set.of(Dependency.get(Key.get(Injector.class)));
    }
  }
}
