package dev.tenure.internal.link;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.Site;
import jakarta.inject.Provider;
import java.lang.reflect.ParameterizedType;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Links an {@code Optional} of a key, which is empty if nothing answers that key. */
final class Optionals {
  private Optionals() {}

  static Origin link(Linker linker, Node node, Key<?> inner, Site site) {
    int known = linker.graph.nodes.size();
    // A Provider can always be linked, so it is what it provides that has to be there.
    Key<?> wanted = inner;
    while (wanted.rawType() == Provider.class
        && wanted.type() instanceof ParameterizedType provider
        && !linker.graph.catalog().bindings.containsKey(wanted)) {
      wanted = wanted.withType(provider.getActualTypeArguments()[0]);
    }
    if (linker.find(wanted, Ask.DEPENDENCY) == null) {
      if (!isMistyped(linker.graph, wanted)) {
        return new Origin.Ready(Optional.empty());
      }
      linker.connect(node, linker.missing(wanted), site, false, known);
      return new Origin.Broken();
    }
    Node target = requireNonNull(linker.find(inner, Ask.DEPENDENCY));
    Edge edge = linker.connect(node, target, site, false, known);
    if (known < linker.graph.nodes.size() && !wanted.equals(inner)) {
      // What the Provider provides was added first, on this node's behalf.
      Node first = linker.graph.nodes.get(known);
      first.discoveredBy =
          first.discoveredBy == null ? new Edge(node, first, site, true) : first.discoveredBy;
    }
    return new Origin.OptionalOf(edge.to());
  }

  /**
   * Tells whether a binding of the key's name was surely meant: it is a plain value, such as a text
   * where a number is asked for, or of a supertype. Unrelated objects often share a name.
   */
  private static boolean isMistyped(Linked graph, Key<?> key) {
    Class<?> wanted = key.rawType();
    boolean wantsValue = Hierarchy.isPlatform(wanted) || wanted.isEnum();
    for (Declaration namesake : key.name().map(graph.catalog().byName()::get).orElse(List.of())) {
      Class<?> bound = namesake.key().rawType();
      if ((wantsValue && isValue(bound)) || bound.isAssignableFrom(wanted)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isValue(Class<?> type) {
    return type.isEnum()
        || Number.class.isAssignableFrom(type)
        || type == Duration.class
        || List.of(String.class, Boolean.class, Character.class).contains(type);
  }
}
