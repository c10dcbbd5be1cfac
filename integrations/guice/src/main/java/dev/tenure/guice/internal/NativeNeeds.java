package dev.tenure.guice.internal;

import com.google.inject.ImplementedBy;
import com.google.inject.Inject;
import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.ProvidedBy;
import com.google.inject.Provider;
import com.google.inject.ScopeAnnotation;
import com.google.inject.TypeLiteral;
import dev.tenure.Construction;
import dev.tenure.Dialect;
import dev.tenure.Fallback;
import dev.tenure.Lifetime;
import dev.tenure.PerHttpRequest;
import dev.tenure.PerResolve;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Serves the container once the modules are declared: it offers the layers that are linked later,
 * and reads the classes with Guice's annotations that other wirings bind or need.
 */
final class NativeNeeds implements Fallback, Dialect {
  private static final Set<Class<?>> GUICES_TYPES =
      Set.of(Provider.class, MembersInjector.class, TypeLiteral.class);

  private final Family family;

  NativeNeeds(Family family) {
    this.family = family;
  }

  @Override
  public boolean offer(dev.tenure.Key<?> key, dev.tenure.Binding<Object> binding) {
    Layer layer = family.layers.find(key);
    if (layer == null) {
      layer =
          linked(() -> isGuices(key) ? Optional.of(node(key)) : Optional.<Node>empty())
              .filter(node -> !(node.target() instanceof Target.External))
              .map(Node::outermost)
              .orElse(null);
    }
    if (layer != null && layer.key().equals(key)) {
      layer.declare(binding);
    } else if (layer != null) {
      binding.to(layer.key());
    }
    return layer != null;
  }

  private Node node(dev.tenure.Key<?> key) throws Mistakes {
    return family.linker.find(family.root, Keys.toGuice(key), Linker.Ask.INJECTION);
  }

  private boolean isGuices(dev.tenure.Key<?> key) throws Mistakes {
    if (GUICES_TYPES.contains(key.rawType())) {
      return true;
    } else if (key.qualifierType().isEmpty()) {
      return hasGuicesAnnotations(key.rawType());
    }
    try {
      Key<?> guices = Keys.toGuice(key);
      return family.root.explicit(guices.withoutAttributes()) != null
          || Constants.converts(family.root, guices);
    } catch (IllegalArgumentException notAQualifierInGuice) {
      return false;
    }
  }

  @Override
  public Optional<Construction> read(dev.tenure.Key<?> type) {
    if (!hasGuicesAnnotations(type.rawType())
        || Modifier.isAbstract(type.rawType().getModifiers())) {
      return Optional.empty();
    }
    Node node = new Node(family.root, Keys.toGuice(type), type.rawType());
    Lifetime lifetime = linked(() -> link(node));
    return Optional.of(Layer.construction((Target.Constructed) node.target(), lifetime, true));
  }

  private Lifetime link(Node node) throws Mistakes {
    Class<?> type = node.key.getTypeLiteral().getRawType();
    Lifetime lifetime = Lifetime.PER_DEPENDENCY;
    if (type.isAnnotationPresent(PerHttpRequest.class)
        || type.isAnnotationPresent(PerResolve.class)) {
      node.scoping = Scoping.UNSCOPED;
      lifetime =
          type.isAnnotationPresent(PerResolve.class)
              ? Lifetime.PER_RESOLVE
              : Lifetime.PER_HTTP_REQUEST;
    }
    // Tenure takes a class's only constructor, with or without @Inject.
    Constructor<?>[] constructors = type.getDeclaredConstructors();
    Constructors.link(
        node,
        constructors.length == 1
            ? Constructors.point(constructors[0], node.key.getTypeLiteral())
            : Constructors.choose(family.root, node.key.getTypeLiteral()));
    if (node.scoping.isSingleton()) {
      return Lifetime.SINGLETON;
    } else if (node.scoping.isRequest()) {
      return Lifetime.PER_HTTP_REQUEST;
    } else if (!node.scoping.isNone()) {
      throw Mistakes.of(
          "unsupported",
          node + " has a scope of its own, which only a binding in a module can have.",
          "Bind it in a module, and not in a wiring.");
    }
    return lifetime;
  }

  private <R> R linked(Linker.Work<R> work) {
    try {
      return family.linker.transaction(work);
    } catch (Mistakes mistakes) {
      throw mistakes.toWiringException();
    }
  }

  private static boolean hasGuicesAnnotations(Class<?> type) {
    for (Annotation annotation : type.getAnnotations()) {
      Class<?> kind = annotation.annotationType();
      if (kind == ImplementedBy.class
          || kind == ProvidedBy.class
          || kind.isAnnotationPresent(ScopeAnnotation.class)) {
        return true;
      }
    }
    List<AnnotatedElement> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    for (Class<?> level = type;
        level != null && level.getClassLoader() != null;
        level = level.getSuperclass()) {
      Collections.addAll(members, level.getDeclaredFields());
      Collections.addAll(members, level.getDeclaredMethods());
    }
    return members.stream().anyMatch(member -> member.isAnnotationPresent(Inject.class));
  }
}
