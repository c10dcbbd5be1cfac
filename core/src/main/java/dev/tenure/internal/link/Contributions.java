package dev.tenure.internal.link;

import static java.util.Objects.requireNonNull;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.declare.BoundKeys;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.reflect.Types;
import jakarta.inject.Provider;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Links a {@code List}, {@code Set}, {@code Collection} or {@code Map} to its contributions. */
final class Contributions {
  private Contributions() {}

  static boolean answer(Catalog catalog, Key<?> key) {
    return of(catalog, key) != null || ofProviders(catalog, key) != null;
  }

  /** Returns the contributions behind a collection of providers, or null if the key is none. */
  private static @Nullable List<Declaration> ofProviders(Catalog catalog, Key<?> key) {
    Key<?> element = BoundKeys.elementOf(key);
    return element != null
            && element.rawType() == Provider.class
            && element.type() instanceof ParameterizedType provider
        ? catalog.contributions.get(key.withType(provider.getActualTypeArguments()[0]))
        : null;
  }

  /** Returns the contributions to a key, or null if it is not a contributed collection. */
  static @Nullable List<Declaration> of(Catalog catalog, Key<?> key) {
    return catalog.contributions.get(BoundKeys.elementOf(key));
  }

  static @Nullable Node link(Linker linker, Key<?> key) {
    List<Declaration> direct = of(linker.graph.catalog(), key);
    List<Declaration> contributions =
        direct != null ? direct : ofProviders(linker.graph.catalog(), key);
    if (contributions == null) {
      return null;
    }
    Node node = linker.addShared(key, null);
    List<Input> inputs = new ArrayList<>();
    List<Object> mapKeys = new ArrayList<>();
    for (Declaration contribution : contributions) {
      Object mapKey = contribution.mapKey();
      if (key.rawType() == Map.class) {
        Class<?> keyType = Types.raw(((ParameterizedType) key.type()).getActualTypeArguments()[0]);
        if (mapKey == null || !keyType.isInstance(mapKey)) {
          linker.report(
              new Problem(
                  "invalid",
                  key
                      + " is needed, but a contribution has no map key of type "
                      + Types.name(keyType)
                      + ".",
                  List.of(contribution.toString()),
                  "Give it one with contribute(type, mapKey)."),
              node);
          continue;
        }
        mapKeys.add(mapKey);
      }
      Site site = Site.of("contributed at ", requireNonNull(contribution.source()));
      int known = linker.graph.nodes.size();
      Node element =
          direct != null ? linker.contribution(contribution) : provider(linker, contribution, site);
      inputs.add(linker.connect(node, element, site, false, known));
    }
    node.kind = Graph.Kind.COLLECTION;
    node.origin =
        new Origin.Made(new Gather(key.rawType(), mapKeys), inputs, Origin.Result.KNOWN, null);
    Stages.extend(linker, node, 0);
    return node;
  }

  private static Node provider(Linker linker, Declaration contribution, Site site) {
    Node provider = linker.add(contribution.key().asProvider(), null);
    int known = linker.graph.nodes.size();
    Node target = linker.contribution(contribution);
    provider.origin =
        new Origin.ProviderOf(linker.connect(provider, target, site, true, known).to());
    return provider;
  }

  private static final class Gather extends Maker {
    private final Class<?> shape;
    private final List<Object> mapKeys;

    Gather(Class<?> shape, List<Object> mapKeys) {
      this.shape = shape;
      this.mapKeys = mapKeys;
    }

    @Override
    public Object make(@Nullable Object[] elements) {
      if (shape == Map.class) {
        Map<Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < elements.length; i++) {
          map.put(mapKeys.get(i), elements[i]);
        }
        return Collections.unmodifiableMap(map);
      }
      return shape == Set.class
          ? Collections.unmodifiableSet(new LinkedHashSet<>(Arrays.asList(elements)))
          : List.of(elements);
    }
  }
}
