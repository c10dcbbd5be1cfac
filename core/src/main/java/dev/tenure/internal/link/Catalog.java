package dev.tenure.internal.link;

import dev.tenure.Fallback;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Rule;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Declarations;
import dev.tenure.internal.declare.Declared;
import dev.tenure.internal.declare.Recipe;
import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The declarations of a container and its parents, indexed. Only read once it is made. */
public final class Catalog {
  final Map<Key<?>, Declaration> bindings = new LinkedHashMap<>();
  final Map<Key<?>, List<Declaration>> extensions = new LinkedHashMap<>();
  final Map<Key<?>, List<Declaration>> contributions = new LinkedHashMap<>();
  final List<Declared<Fallback>> fallbacks = new ArrayList<>();
  private final List<Declared<Rule>> rules = new ArrayList<>();
  private final Map<String, List<Declaration>> byName = new LinkedHashMap<>();
  private final Map<Key<?>, List<Declaration>> byInterface = new HashMap<>();

  Catalog(Declarations own, @Nullable Linked parent, List<Finding> findings) {
    fallbacks.addAll(own.fallbacks);
    if (parent != null) {
      inherit(parent.catalog());
    }
    rules.addAll(own.rules);
    List<Declaration> applied = new ArrayList<>();
    List<Declaration> defaults = new ArrayList<>();
    for (Declaration binding : own.bindings) {
      (binding.isDefault() ? defaults : applied).add(binding);
    }
    addBindings(applied, findings);
    for (Declaration extension : own.extensions) {
      listAt(extensions, extension.key()).add(extension);
    }
    for (Key<?> element : own.emptyCollections) {
      listAt(contributions, element);
    }
    addContributions(own.contributions, findings);
    for (Declaration binding : applied) {
      List<Declaration> contributed = Contributions.of(this, binding.key());
      if (contributed != null
          && !contributed.isEmpty()
          && !own.unmatchedOverrides.contains(binding)
          && contributed.get(contributed.size() - 1).level() == own.level) {
        findings.add(
            duplicate(
                binding.key() + " is both bound and contributed to.",
                List.of(binding, contributed.get(0)),
                "Remove the binding, or tell them apart with a qualifier."));
      }
    }
    applied.addAll(addDefaults(defaults, findings));
    applied.addAll(own.contributions);
    AliasTargets.bind(applied, own.level, bindings, parent);
  }

  /**
   * Settles the defaults, inherited ones too, and indexes all that is bound. Returns those added.
   */
  private List<Declaration> addDefaults(List<Declaration> own, List<Finding> findings) {
    List<Declaration> inherited = new ArrayList<>();
    for (Declaration binding : bindings.values()) {
      if (binding.isDefault()) {
        inherited.add(binding);
      } else {
        index(binding);
      }
    }
    for (Declaration binding : inherited) {
      if (yields(binding)) {
        bindings.remove(binding.key());
      }
    }
    List<Declaration> added = new ArrayList<>();
    for (Declaration binding : own) {
      if (!yields(binding)) {
        added.add(binding);
      }
    }
    addBindings(added, findings);
    for (Declaration binding : bindings.values()) {
      if (binding.isDefault()) {
        index(binding);
      }
    }
    return added;
  }

  private boolean yields(Declaration byDefault) {
    Declaration bound = bindings.get(byDefault.key());
    return (bound != null && bound.source() != null && !bound.isDefault())
        || !candidates(byDefault.key()).isEmpty()
        || !Objects.requireNonNullElse(Contributions.of(this, byDefault.key()), List.of())
            .isEmpty();
  }

  public List<Declared<Rule>> rules() {
    return rules;
  }

  public Map<String, List<Declaration>> byName() {
    return byName;
  }

  /** Returns the bindings that answer a key by their name or as one of their interfaces. */
  List<Declaration> candidates(Key<?> key) {
    List<Declaration> found = new ArrayList<>(byInterface.getOrDefault(key, List.of()));
    if (key.name().isPresent()) {
      for (Declaration named : byName.getOrDefault(key.name().get(), List.of())) {
        if (Types.isAssignable(key.type(), named.key().type()) && !found.contains(named)) {
          found.add(named);
        }
      }
    }
    // A child's candidates shadow its parent's, and an alias is no rival to its own target.
    int nearest = 0;
    for (Declaration candidate : found) {
      nearest = Math.max(nearest, candidate.level());
    }
    List<Declaration> rivals = new ArrayList<>();
    for (Declaration candidate : found) {
      boolean repeats =
          candidate.recipe() instanceof Recipe.Alias alias
              && candidate.stages().isEmpty()
              && found.contains(bindings.get(alias.target()));
      if (candidate.level() == nearest && !repeats && !candidate.key().equals(key)) {
        rivals.add(candidate);
      }
    }
    return rivals;
  }

  private void inherit(Catalog parent) {
    bindings.putAll(parent.bindings);
    parent.extensions.forEach((key, list) -> listAt(extensions, key).addAll(list));
    parent.contributions.forEach((key, list) -> listAt(contributions, key).addAll(list));
    fallbacks.addAll(parent.fallbacks);
    rules.addAll(parent.rules);
  }

  private void addBindings(List<Declaration> own, List<Finding> findings) {
    Map<Key<?>, List<Declaration>> duplicates = new LinkedHashMap<>();
    for (Declaration binding : own) {
      Declaration first = bindings.get(binding.key());
      if (first == null || first.level() < binding.level()) {
        bindings.put(binding.key(), binding);
      } else {
        List<Declaration> all = listAt(duplicates, binding.key());
        if (all.isEmpty()) {
          all.add(first);
        }
        all.add(binding);
      }
    }
    for (List<Declaration> all : duplicates.values()) {
      String times = all.size() == 2 ? "twice" : all.size() + " times";
      findings.add(
          duplicate(
              all.get(0).key() + " is bound " + times + ".",
              all,
              "Remove one, tell them apart with a qualifier, or replace one with overriddenBy."));
    }
  }

  private void addContributions(List<Declaration> own, List<Finding> findings) {
    Map<List<Object>, Declaration> entries = new HashMap<>();
    for (Declaration contribution : own) {
      List<Declaration> all = listAt(contributions, contribution.key());
      Object mapKey = contribution.mapKey();
      Declaration first =
          mapKey == null
              ? null
              : entries.putIfAbsent(List.of(contribution.key(), mapKey), contribution);
      if (first != null) {
        findings.add(
            duplicate(
                contribution.key() + " is contributed twice under the map key " + mapKey + ".",
                List.of(first, contribution),
                "Remove one, or give it another key."));
        continue;
      }
      if (mapKey != null && contribution.level() > 0) {
        all.removeIf(inherited -> mapKey.equals(inherited.mapKey()));
      }
      all.add(contribution);
    }
  }

  private void index(Declaration binding) {
    if (binding.key().name().isPresent()) {
      listAt(byName, binding.key().name().get()).add(binding);
    }
    if (binding.isOfferedAsInterfaces()) {
      for (Type type : Types.supertypes(implementation(binding))) {
        if (Types.raw(type).isInterface() && !Types.hasVariable(type)) {
          listAt(byInterface, binding.key().withType(type)).add(binding);
        }
      }
    }
  }

  private static Type implementation(Declaration binding) {
    if (binding.recipe() instanceof Recipe.Alias alias) {
      return alias.target().type();
    } else if (binding.recipe() instanceof Recipe.Construct construct) {
      return construct.type().type();
    } else if (binding.recipe() instanceof Recipe.Described described
        && described.construction().constructor().getDeclaringClass() != binding.key().rawType()) {
      return described.construction().constructor().getDeclaringClass();
    } else if (binding.recipe() instanceof Recipe.Instance instance
        && instance.value().getClass() != binding.key().rawType()) {
      return instance.value().getClass();
    }
    return binding.key().type();
  }

  static Finding duplicate(String claim, List<Declaration> places, String fix) {
    return new Finding(
        new Problem("duplicate", claim, places.stream().map(Declaration::toString).toList(), fix),
        null);
  }

  static <K> List<Declaration> listAt(Map<K, List<Declaration>> map, K key) {
    List<Declaration> list = map.get(key);
    if (list == null) {
      list = new ArrayList<>();
      map.put(key, list);
    }
    return list;
  }
}
