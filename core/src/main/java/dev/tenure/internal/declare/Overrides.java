package dev.tenure.internal.declare;

import dev.tenure.internal.reflect.Types;
import java.util.ArrayList;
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
      if (candidates.isEmpty() && replacement.mapKey == null) {
        unmatched.add(replacement);
      }
    }
    return unmatched;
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
