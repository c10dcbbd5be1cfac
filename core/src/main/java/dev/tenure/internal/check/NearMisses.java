package dev.tenure.internal.check;

import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.make.Constructors;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.Lifetimes;
import dev.tenure.internal.make.Unusable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Guesses what was meant by a missing key. */
final class NearMisses {
  private NearMisses() {}

  static @Nullable String hint(Linked graph, Key<?> key, List<Edge> needers) {
    // What needs a key is no stand-in for it.
    Set<Node> excluded = needers.stream().map(Edge::from).collect(Collectors.toSet());
    Class<?> raw = key.rawType();
    List<Declaration> declared =
        Objects.requireNonNullElse(graph.base(), graph).byKey().values().stream()
            .filter(node -> !excluded.contains(node))
            .map(Node::declaration)
            .filter(declaration -> declaration != null && declaration.source() != null)
            .toList();
    Declaration similar = first(declared, other -> hasSimilarName(key, other));
    if (similar == null) {
      similar =
          first(
              declared, other -> other.rawType() == raw && other.withType(key.type()).equals(key));
    }
    if (similar == null) {
      similar = first(declared, other -> other.rawType() == raw);
    }
    if (similar != null) {
      return similar.key() + " is bound at " + similar.source() + ". Did you mean that?";
    }
    Declaration twin =
        first(declared, other -> other.rawType().getSimpleName().equals(raw.getSimpleName()));
    if (twin != null) {
      return twin.key().rawType().getName()
          + " is bound at "
          + twin.source()
          + ", but this is "
          + raw.getName()
          + ". Check the imports.";
    }
    Declaration subtype =
        raw == Object.class
            ? null
            : first(
                declared,
                other ->
                    raw.isAssignableFrom(other.rawType())
                        && other.withType(key.type()).equals(key));
    return subtype == null
        ? null
        : subtype.key() + " is bound at " + subtype.source() + ". Bind " + key + " to it.";
  }

  static String advice(Key<?> key) {
    Class<?> raw = key.rawType();
    if (key.qualifierType().isPresent()
        || !Constructors.isConcrete(raw)
        || Hierarchy.isPlatform(raw)) {
      return "Bind it with to, toInstance or toFactory.";
    }
    try {
      if (Constructors.hasInjectConstructor(raw)) {
        return Lifetimes.of(raw, key) != Lifetime.PER_DEPENDENCY
            ? "No binding reaches it, so it was not picked up at start-up. Name it with require(), or call justInTime()."
            : "No binding reaches it, so it was not picked up at start-up. Bind it, or use create().";
      }
    } catch (Unusable e) {
      return e.problem(List.of()).claim();
    }
    return "Bind it, or give it an @Inject constructor.";
  }

  private static @Nullable Declaration first(List<Declaration> declared, Predicate<Key<?>> test) {
    return declared.stream()
        .filter(declaration -> test.test(declaration.key()))
        .findFirst()
        .orElse(null);
  }

  private static boolean hasSimilarName(Key<?> key, Key<?> other) {
    if (key.name().isEmpty() || other.name().isEmpty()) {
      return false;
    }
    String wanted = key.name().get();
    String bound = other.name().get();
    int allowed = Math.min(2, wanted.length() / 3);
    return wanted.equalsIgnoreCase(bound)
        || (Math.abs(wanted.length() - bound.length()) <= allowed
            && edits(wanted, bound) <= allowed);
  }

  private static int edits(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }
}
