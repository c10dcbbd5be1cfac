package dev.tenure.internal.declare;

import dev.tenure.Key;
import dev.tenure.internal.reflect.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Marks the declarations that overrides replace. */
final class Overrides {
  private Overrides() {}

  /** Returns the bindings among {@code replacements} that replace nothing. */
  static List<Declaration> apply(Set<Declaration> originals, Set<Declaration> replacements) {
    Map<Object, List<Declaration>> index = new HashMap<>();
    for (Declaration original : originals) {
      if (!replacements.contains(original)) {
        index.computeIfAbsent(handle(original), unused -> new ArrayList<>()).add(original);
      }
    }
    List<Declaration> unmatched = new ArrayList<>();
    List<Key<?>> supertypes = new ArrayList<>();
    for (Declaration replacement : replacements) {
      if (originals.contains(replacement)) {
        continue;
      }
      replacement.overrides = true;
      List<Declaration> candidates =
          new ArrayList<>(index.getOrDefault(handle(replacement), List.of()));
      candidates.removeIf(original -> !fits(original, replacement));
      if (candidates.stream().anyMatch(original -> original.key().equals(replacement.key()))) {
        candidates.removeIf(original -> !original.key().equals(replacement.key()));
      }
      candidates.forEach(original -> original.replaced = true);
      if (candidates.stream().anyMatch(original -> !original.key().equals(replacement.key()))) {
        supertypes.add(replacement.key());
      }
      if (candidates.isEmpty() && replacement.mapKey == null && !replacement.acknowledged) {
        unmatched.add(replacement);
      }
    }
    supertypes.forEach(key -> widenAliases(originals, replacements, key));
    return unmatched;
  }

  /**
   * A named alias follows its target to the supertype that replaces it, and so do its aliases. One
   * with steps or hooks cannot, since they take the narrower type.
   */
  private static void widenAliases(
      Set<Declaration> originals, Set<Declaration> replacements, Key<?> replacement) {
    Deque<Key<?>> widened = new ArrayDeque<>(List.of(replacement));
    for (Key<?> target = widened.poll(); target != null; target = widened.poll()) {
      for (Declaration original : originals) {
        if (original.recipe() instanceof Recipe.Alias alias
            && !original.replaced
            && !replacements.contains(original)
            && original.mapKey == null
            && original.stages().isEmpty()
            && !original.hooks().needOwner()
            && original.hooks().afterUse.isEmpty()
            && original.key().name().isPresent()
            && alias.target().name().equals(target.name())
            && alias.target().type().equals(original.key().type())
            && Types.isAssignable(target.type(), original.key().type())
            && !Types.isAssignable(original.key().type(), target.type())
            && replacements.stream().noneMatch(other -> answers(other.key(), alias.target()))) {
          original.widenTo(target);
          widened.add(original.key());
        }
      }
    }
  }

  private static boolean answers(Key<?> bound, Key<?> wanted) {
    return bound.name().equals(wanted.name()) && Types.isAssignable(wanted.type(), bound.type());
  }

  private static Object handle(Declaration declaration) {
    return declaration.key().name().isPresent()
        ? declaration.key().name().get()
        : declaration.key();
  }

  private static boolean fits(Declaration original, Declaration replacement) {
    return Objects.equals(original.mapKey, replacement.mapKey)
        && Types.isAssignable(replacement.key().type(), original.key().type());
  }
}
