package dev.tenure.guice.internal;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Scope;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.Element;
import com.google.inject.spi.InjectionPoint;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The bindings of one injector, private module or assisted factory method, which also sees its
 * parent's. It changes only under the {@link Linker}'s lock.
 */
final class Environment {
  final Family family;
  final @Nullable Environment parent;

  /** Tells its keys from others in the graph; empty for the root. */
  final String name;

  final Injector injector = new EnvironmentInjector(this);

  /** All that its modules recorded, but bindings. */
  final List<Element> elements = new ArrayList<>();

  final Map<Key<?>, Node> explicit = new LinkedHashMap<>();
  final Map<TypeLiteral<?>, List<Node>> explicitByType = new HashMap<>();
  final Map<Key<?>, Node> justInTime = new LinkedHashMap<>();
  final Map<TypeLiteral<?>, MemberPlan> memberPlans = new HashMap<>();
  final Map<Class<? extends Annotation>, Scope> scopes = new LinkedHashMap<>();

  /** The keys that an environment below has bound, and which this one therefore may not imply. */
  final Map<Key<?>, Node> boundBelow = new HashMap<>();

  /** The constructed nodes that lie on a cycle, by their constructors. */
  final Map<InjectionPoint, Node> onCycles = new HashMap<>();

  private final Map<Class<?>, List<?>> inherited = new ConcurrentHashMap<>();

  Environment(Family family, @Nullable Environment parent, String name) {
    this.family = family;
    this.parent = parent;
    this.name = name;
  }

  void add(Node node) {
    explicit.put(node.key, node);
    explicitByType.computeIfAbsent(node.key.getTypeLiteral(), type -> new ArrayList<>(1)).add(node);
  }

  List<Node> explicitOfType(TypeLiteral<?> type) {
    return explicitByType.getOrDefault(type, List.of());
  }

  @Nullable Node explicit(Key<?> key) {
    Node node = explicit.get(key);
    return node != null || parent == null ? node : parent.explicit(key);
  }

  @Nullable Node justInTime(Key<?> key) {
    Node node = justInTime.get(key);
    return node != null || parent == null ? node : parent.justInTime(key);
  }

  @Nullable Node existing(Key<?> key) {
    Node node = explicit(key);
    return node != null ? node : justInTime(key);
  }

  @Nullable Scope scope(Class<?> annotation) {
    Scope scope = scopes.get(annotation);
    return scope != null || parent == null ? scope : parent.scope(annotation);
  }

  /** Returns the elements of a kind, its ancestors' first. Call it once all are recorded. */
  @SuppressWarnings("unchecked") // Each list is filed under the class of its elements.
  <E extends Element> List<E> all(Class<E> kind) {
    return (List<E>)
        inherited.computeIfAbsent(
            kind,
            unused -> {
              List<E> found = new ArrayList<>(parent == null ? List.of() : parent.all(kind));
              for (Element element : elements) {
                if (kind.isInstance(element)) {
                  found.add(kind.cast(element));
                }
              }
              return found;
            });
  }

  boolean has(Class<? extends Element> option) {
    return !all(option).isEmpty();
  }
}
