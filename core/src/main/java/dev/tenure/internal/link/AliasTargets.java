package dev.tenure.internal.link;

import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Recipe;
import dev.tenure.internal.make.Constructors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each class that is the target of {@code to} a binding of its own, with the lifetime that
 * its aliases agree on. That is what makes a class under two interfaces one object.
 */
final class AliasTargets {
  private AliasTargets() {}

  static void bind(
      List<Declaration> own,
      int level,
      Map<Key<?>, Declaration> bindings,
      @Nullable Linked parent) {
    Map<Key<?>, List<Declaration>> aliases = new LinkedHashMap<>();
    for (Declaration declaration : own) {
      if (declaration.recipe() instanceof Recipe.Alias alias && isPlainClass(alias.target())) {
        Catalog.listAt(aliases, alias.target()).add(declaration);
      }
    }
    for (Map.Entry<Key<?>, List<Declaration>> entry : aliases.entrySet()) {
      Key<?> key = entry.getKey();
      Declaration target = bindings.get(key);
      if (parent != null
          && parent.node(key) != null
          && (target == null || target.level() < level)) {
        continue;
      }
      if (target == null) {
        target = Declaration.implied(key, new Recipe.Itself());
        bindings.put(key, target);
      }
      if (target.recipe() instanceof Recipe.Itself) {
        adopt(target, entry.getValue());
      }
    }
  }

  static boolean isPlainClass(Key<?> key) {
    return key.qualifierType().isEmpty()
        && Constructors.isConcrete(key.rawType())
        && key.rawType() != Optional.class;
  }

  private static void adopt(Declaration target, List<Declaration> aliases) {
    Lifetime stated = null;
    boolean agreed = true;
    boolean unowned = false;
    for (Declaration alias : aliases) {
      unowned |= alias.isUnowned();
      if (alias.lifetime() != null) {
        agreed &= stated == null || stated == alias.lifetime();
        stated = alias.lifetime();
      }
    }
    target.adopt(agreed ? stated : null, unowned);
  }
}
