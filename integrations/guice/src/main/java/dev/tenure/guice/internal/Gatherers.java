package dev.tenure.guice.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.inject.ProvisionException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The targets that gather other nodes' objects, in the collections that Guice gives. */
final class Gatherers {
  private Gatherers() {}

  static Target set(Node set, List<Node> elements, boolean permitsDuplicates) {
    return new Target.Computed(
        elements,
        objects -> {
          Set<Object> all = ImmutableSet.copyOf(objects);
          if (all.size() < objects.length && !permitsDuplicates) {
            throw new ProvisionException(
                "Two elements of "
                    + set.describe()
                    + ", are equal. Remove one, or call permitDuplicates().");
          }
          return all;
        },
        true);
  }

  static Target providers(List<Node> elements) {
    return new Target.Fixed(
        elements.stream().map(Node::provider).collect(ImmutableList.toImmutableList()), elements);
  }

  /** Where a key has several values, the last counts. */
  static Target map(Map<Object, List<Node>> entries) {
    List<Object> keys = List.copyOf(entries.keySet());
    return new Target.Computed(
        entries.values().stream().map(Gatherers::last).toList(),
        values -> {
          ImmutableMap.Builder<Object, Object> map = ImmutableMap.builder();
          for (int i = 0; i < values.length; i++) {
            map.put(keys.get(i), values[i]);
          }
          return map.buildOrThrow();
        },
        true);
  }

  static Target mapOfProviders(Map<Object, List<Node>> entries) {
    return new Target.Fixed(
        ImmutableMap.copyOf(Maps.transformValues(entries, values -> last(values).provider())),
        entries.values().stream().map(Gatherers::last).toList());
  }

  static Target multimap(Map<Object, List<Node>> entries) {
    return new Target.Computed(
        flat(entries),
        values -> {
          ImmutableMap.Builder<Object, Object> map = ImmutableMap.builder();
          int from = 0;
          for (Map.Entry<Object, List<Node>> entry : entries.entrySet()) {
            int to = from + entry.getValue().size();
            map.put(entry.getKey(), ImmutableSet.copyOf(Arrays.copyOfRange(values, from, to)));
            from = to;
          }
          return map.buildOrThrow();
        },
        true);
  }

  static Target multimapOfProviders(Map<Object, List<Node>> entries) {
    return new Target.Fixed(
        ImmutableMap.copyOf(
            Maps.transformValues(
                entries,
                values ->
                    values.stream().map(Node::provider).collect(ImmutableSet.toImmutableSet()))),
        flat(entries));
  }

  static Target optional(Node optional, @Nullable Node chosen) {
    if (chosen == null) {
      return new Target.Fixed(wrap(optional, null));
    }
    try {
      Method wrap =
          Gatherers.class.getDeclaredMethod(isJavas(optional) ? "javas" : "guavas", Object.class);
      return new Target.Called(null, wrap, List.of(chosen), true);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  static Target optionalProvider(Node optional, @Nullable Node chosen) {
    return chosen == null
        ? new Target.Fixed(wrap(optional, null))
        : new Target.Fixed(wrap(optional, chosen.provider()), List.of(chosen));
  }

  static Object wrap(Node optional, @Nullable Object value) {
    return isJavas(optional) ? javas(value) : guavas(value);
  }

  private static boolean isJavas(Node optional) {
    return optional.key.getTypeLiteral().getRawType() == Optional.class;
  }

  // The container reads these two annotations, and only Jakarta's is sure to be there at run time.
  static Object javas(@jakarta.annotation.Nullable Object value) {
    return Optional.ofNullable(value);
  }

  static Object guavas(@jakarta.annotation.Nullable Object value) {
    return com.google.common.base.Optional.fromNullable(value);
  }

  private static Node last(List<Node> nodes) {
    return nodes.get(nodes.size() - 1);
  }

  private static List<Node> flat(Map<Object, List<Node>> entries) {
    return entries.values().stream().flatMap(List::stream).toList();
  }
}
