package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinderBinding;
import com.google.inject.multibindings.MultibinderBinding;
import com.google.inject.multibindings.OptionalBinderBinding;
import com.google.inject.name.Named;
import com.google.inject.spi.Element;
import com.google.inject.spi.ProviderInstanceBinding;
import dev.tenure.Problem;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Translates the bindings of set, map and optional binders in one environment. Their own providers
 * work only inside Guice's injector, and only their classes tell them apart.
 */
final class Multibindings {
  private static final String INTERNAL = "com.google.inject.internal.";

  private final Environment environment;
  private final List<MultibinderBinding<?>> sets = new ArrayList<>();
  private final List<MapBinderBinding<?>> maps = new ArrayList<>();
  private final List<OptionalBinderBinding<?>> optionals = new ArrayList<>();
  private final IdentityHashMap<MapBinderBinding<?>, Map<Object, List<Node>>> entries =
      new IdentityHashMap<>();
  private final Map<Key<?>, Object> mapKeys = new HashMap<>();

  Multibindings(Environment environment) {
    this.environment = environment;
    for (Node node : environment.explicit.values()) {
      if (node.element instanceof ProviderInstanceBinding<?> binding) {
        Object provider = binding.getUserSuppliedProvider();
        if (provider instanceof MultibinderBinding<?> set) {
          sets.add(set);
        } else if (provider instanceof MapBinderBinding<?> map) {
          maps.add(map);
        } else if (provider instanceof OptionalBinderBinding<?> optional) {
          optionals.add(optional);
        }
      }
    }
  }

  /** Returns the simple name of a node's provider, if that is one of these binders'. */
  static @Nullable String kindOf(Node node) {
    if (node.element instanceof ProviderInstanceBinding<?> binding) {
      Class<?> type = binding.getUserSuppliedProvider().getClass();
      return type.getName().startsWith(INTERNAL + "Real") ? type.getSimpleName() : null;
    }
    return null;
  }

  static boolean isElement(Key<?> key) {
    return isQualifiedBy(key, "Element");
  }

  private static boolean isQualifiedBy(Key<?> key, String internalName) {
    return key.getAnnotationType() != null
        && key.getAnnotationType().getName().equals(INTERNAL + internalName);
  }

  Target link(Node node) throws Mistakes {
    return switch (requireNonNull(kindOf(node))) {
      case "RealMultibinderProvider" -> {
        MultibinderBinding<?> set = owner(node, sets, it -> it.getSetKey().equals(node.key));
        List<Node> elements = elements(set);
        boolean duplicates = permitsDuplicates(set::containsElement);
        node.binderView = BinderViews.of(set, elements, duplicates);
        yield Gatherers.set(node, elements, duplicates);
      }
      case "RealMultibinderCollectionOfProvidersProvider" ->
          Gatherers.providers(
              elements(owner(node, sets, it -> it.getAlternateSetKeys().contains(node.key))));
      case "ExtensionRealMapProvider" -> {
        MapBinderBinding<?> map = owner(node, maps, it -> it.getMapKey().equals(node.key));
        node.binderView =
            BinderViews.of(map, entries(map), permitsDuplicates(map::containsElement));
        yield Gatherers.map(entries(map));
      }
      case "RealProviderMapProvider" -> Gatherers.mapOfProviders(entriesBehind(node));
      case "RealMultimapProvider" -> Gatherers.multimap(entriesBehind(node));
      case "RealProviderMultimapProvider" -> Gatherers.multimapOfProviders(entriesBehind(node));
      case "ProviderMapEntry" -> entry(node);
      case "RealDirectTypeProvider" -> new Target.Linked(requireNonNull(chosen(node)));
      case "JavaOptionalProvider", "RealOptionalKeyProvider" ->
          Gatherers.optional(node, chosen(node));
      case "JavaOptionalProviderProvider", "RealOptionalProviderProvider" ->
          Gatherers.optionalProvider(node, chosen(node));
      default -> throw unsupported(node);
    };
  }

  private List<Node> elements(MultibinderBinding<?> set) throws Mistakes {
    List<Node> all = new ArrayList<>();
    for (Node node : environment.explicitOfType(set.getElementTypeLiteral())) {
      if (isElement(node.key) && set.containsElement(node.element)) {
        all.add(node);
      }
    }
    return distinct(all);
  }

  private static List<Node> distinct(List<Node> nodes) throws Mistakes {
    Map<Object, Node> first = new LinkedHashMap<>();
    for (Node node : nodes) {
      first.putIfAbsent(BindingIdentity.of(node), node);
    }
    return List.copyOf(first.values());
  }

  private boolean permitsDuplicates(Predicate<Element> belongs) {
    return environment.explicitOfType(TypeLiteral.get(Boolean.class)).stream()
        .anyMatch(node -> node.key.getAnnotation() instanceof Named && belongs.test(node.element));
  }

  private Map<Object, List<Node>> entriesBehind(Node node) throws Mistakes {
    return entries(owner(node, maps, map -> map.getAlternateMapKeys().contains(node.key)));
  }

  private Map<Object, List<Node>> entries(MapBinderBinding<?> map) throws Mistakes {
    Map<Object, List<Node>> known = entries.get(map);
    if (known != null) {
      return known;
    }
    List<Element> parts = new ArrayList<>();
    for (Node node : environment.explicit.values()) {
      if (isElement(node.key)) {
        parts.add(requireNonNull(node.element));
      }
    }
    Map<Object, List<Node>> all = new LinkedHashMap<>();
    for (Map.Entry<?, Binding<?>> entry : map.getEntries(parts)) {
      Node value = requireNonNull(environment.explicit.get(entry.getValue().getKey()));
      all.computeIfAbsent(entry.getKey(), unused -> new ArrayList<>()).add(value);
      mapKeys.put(value.key, entry.getKey());
    }
    for (Map.Entry<Object, List<Node>> entry : all.entrySet()) {
      entry.setValue(distinct(entry.getValue()));
      if (entry.getValue().size() > 1 && !permitsDuplicates(map::containsElement)) {
        throw Mistakes.of(
            new Problem(
                "duplicate",
                Labels.of(map.getMapKey()) + " has two values for " + entry.getKey() + ".",
                entry.getValue().stream().map(Node::describe).toList(),
                "Remove one, or call permitDuplicates()."),
            null);
      }
    }
    entries.put(map, all);
    return all;
  }

  private Target entry(Node node) throws Mistakes {
    ProviderInstanceBinding<?> binding = (ProviderInstanceBinding<?>) requireNonNull(node.element);
    MapBinderBinding<?> map = owner(node, maps, it -> it.containsElement(binding));
    entries(map);
    Key<?> provider = binding.getDependencies().iterator().next().getKey();
    Node value =
        requireNonNull(environment.explicit.get(provider.ofType(map.getValueTypeLiteral())));
    return new Target.Fixed(
        Maps.immutableEntry(mapKeys.get(value.key), value.provider()), List.of(value));
  }

  /** Returns what an optional binder gives: its binding, else its default, else the key's own. */
  private @Nullable Node chosen(Node node) throws Mistakes {
    OptionalBinderBinding<?> optional =
        owner(node, optionals, it -> it.containsElement(node.element));
    ParameterizedType wrapper = (ParameterizedType) optional.getKey().getTypeLiteral().getType();
    Key<?> key = optional.getKey().ofType(wrapper.getActualTypeArguments()[0]);
    Node byDefault = part(optional, key, "RealOptionalBinder$Default");
    Node actual = part(optional, key, "RealOptionalBinder$Actual");
    if (actual == null && byDefault == null) {
      actual = boundDirectly(key);
    }
    if (((ProviderInstanceBinding<?>) requireNonNull(node.element)).getUserSuppliedProvider()
        instanceof OptionalBinderBinding<?> own) {
      node.binderView = BinderViews.of(own, byDefault, actual);
    }
    return actual != null ? actual : byDefault;
  }

  private @Nullable Node part(OptionalBinderBinding<?> optional, Key<?> key, String role) {
    for (Environment at = environment; at != null; at = at.parent) {
      for (Node candidate : at.explicitOfType(key.getTypeLiteral())) {
        if (isQualifiedBy(candidate.key, role) && optional.containsElement(candidate.element)) {
          return candidate;
        }
      }
    }
    return null;
  }

  private @Nullable Node boundDirectly(Key<?> key) throws Mistakes {
    Node existing = environment.existing(key);
    return existing == null && environment.family.isBoundElsewhere(key)
        ? environment.family.linker.find(environment, key, Linker.Ask.INSPECTION)
        : existing;
  }

  private static <B> B owner(Node node, List<B> binders, Predicate<B> owns) throws Mistakes {
    return binders.stream().filter(owns).findFirst().orElseThrow(() -> unsupported(node));
  }

  private static Mistakes unsupported(Node node) {
    return Mistakes.of(
        "unsupported",
        node + " belongs to a set, map or optional binder whose other bindings are not there.",
        "Use Guice 7.0, and override a binder's elements rather than the collection.");
  }
}
