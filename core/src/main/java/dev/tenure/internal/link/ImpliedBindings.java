package dev.tenure.internal.link;

import dev.tenure.Container;
import dev.tenure.Fallback;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Resolver;
import dev.tenure.Scope;
import dev.tenure.WiringException;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Declared;
import dev.tenure.internal.declare.Recipe;
import dev.tenure.internal.make.Constructors;
import dev.tenure.internal.make.Hierarchy;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import jakarta.inject.Provider;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers the keys that have no binding. The order of {@link #link} is the order of precedence. */
final class ImpliedBindings {
  /** A generic class that needs ever larger versions of itself would otherwise never end. */
  private static final int LARGEST_TYPE = 14;

  private final Linker linker;

  ImpliedBindings(Linker linker) {
    this.linker = linker;
  }

  static boolean isImpliedAlias(Declaration declaration) {
    return declaration.source() == null && declaration.recipe() instanceof Recipe.Alias;
  }

  @Nullable Node link(Key<?> key, Ask ask) {
    Class<?> raw = key.rawType();
    if ((raw == Resolver.class || raw == Scope.class || raw == Container.class)
        && key.qualifierType().isEmpty()) {
      Node node = linker.addShared(key, null);
      node.origin = new Origin.Context(raw);
      node.kind = Graph.Kind.BUILT_IN;
      return node;
    }
    if ((raw == Provider.class || raw == Optional.class)
        && key.type() instanceof ParameterizedType wrapper) {
      return wrapper(key, key.withType(wrapper.getActualTypeArguments()[0]));
    }
    Node collection = Contributions.link(linker, key);
    if (collection != null) {
      return collection;
    }
    try {
      Declaration declaration = declaration(key, ask);
      return declaration == null ? null : linker.addShared(key, declaration);
    } catch (WiringException e) {
      Node node = linker.addShared(key, null);
      node.kind = Graph.Kind.FACTORY;
      for (Problem problem : e.problems()) {
        linker.report(problem, node);
      }
      return node;
    }
  }

  Declaration declarationToCreate(Key<?> key) {
    try {
      Declaration found = linker.graph.node(key) == null ? declaration(key, Ask.FRESH) : null;
      if (found != null) {
        return found;
      }
    } catch (WiringException e) {
      e.problems().forEach(problem -> linker.report(problem, null));
    }
    return Declaration.implied(key, new Recipe.Itself());
  }

  /** An override of no declared binding is right only if it takes the place of an implied one. */
  void checkOverride(Declaration override) {
    Key<?> key = override.key();
    boolean needed = linker.required.contains(key) || linker.graph.settings().isJustInTime();
    boolean aliased = false;
    for (Node node : linker.graph.nodes) {
      for (Edge edge : node.edges) {
        if (edge.to().key().equals(key)) {
          needed = true;
          aliased |= node.aliasTarget() == edge.to() && AliasTargets.isPlainClass(key);
        }
      }
    }
    if (!aliased
        && !Contributions.answer(linker.graph.catalog(), key)
        && !(needed && wouldBeImplied(key))) {
      linker.report(
          new Problem(
              "override",
              key + " is overridden, but the wiring has no such binding.",
              List.of(override.toString()),
              "Check its type and qualifier, or move it out of the overrides."),
          null);
    }
  }

  private boolean wouldBeImplied(Key<?> key) {
    try {
      return declaration(key, Ask.DEPENDENCY) != null;
    } catch (WiringException e) {
      return true;
    }
  }

  private Node wrapper(Key<?> key, Key<?> inner) {
    Node node = linker.addShared(key, null);
    Site site = Site.of("through ", key);
    if (key.rawType() == Provider.class) {
      node.origin = new Origin.ProviderOf(linker.need(node, new Need(inner, site), true).to());
    } else {
      node.origin = Optionals.link(linker, node, inner, site);
    }
    return node;
  }

  private @Nullable Declaration declaration(Key<?> key, Ask ask) {
    List<Declaration> candidates = linker.graph.catalog().candidates(key);
    if (candidates.size() > 1) {
      List<String> places = new ArrayList<>();
      candidates.forEach(candidate -> places.add(candidate.toString()));
      throw problem(
          "ambiguous",
          candidates.size() + " bindings could answer " + key + ".",
          places,
          "Bind " + key + " to the one that is meant.");
    } else if (candidates.size() == 1) {
      return Declaration.implied(key, new Recipe.Alias(candidates.get(0).key()));
    }
    Node inParent = linker.graph.parent == null ? null : linker.graph.parent.node(key);
    Declaration inherited = inParent == null ? null : inParent.declaration();
    if (inherited != null && !isImpliedAlias(inherited)) {
      return inherited;
    }
    Declaration offered = fromFallbacks(key);
    if (offered == null && buildsItself(key, ask)) {
      offered = Declaration.implied(key, new Recipe.Itself());
    }
    if (offered != null && Types.size(key.type()) > LARGEST_TYPE) {
      throw problem(
          "too-deep",
          Types.name(key.rawType())
              + " is needed with more than "
              + LARGEST_TYPE
              + " types nested in one key.",
          List.of(),
          "Bind that key, or end the generic recursion that leads to it.");
    }
    return offered;
  }

  private @Nullable Declaration fromFallbacks(Key<?> key) {
    for (Declared<Fallback> fallback : linker.graph.catalog().fallbacks) {
      try {
        Declaration offered = Declaration.offeredBy(fallback, key);
        if (offered != null) {
          return offered;
        }
      } catch (WiringException e) {
        throw e;
      } catch (Exception e) {
        throw problem(
            "failed",
            "The fallback at " + fallback.source() + " failed for " + key + ": " + e,
            List.of(),
            "Return false for the keys that it does not provide.");
      }
    }
    return null;
  }

  private boolean buildsItself(Key<?> key, Ask ask) {
    Class<?> raw = key.rawType();
    if (Hierarchy.isPlatform(raw)) {
      return false;
    }
    try {
      Method own = SelfProviders.of(raw);
      if (own != null) {
        return key.qualifierType().isEmpty()
            || List.of(own.getParameterTypes()).contains(Key.class);
      } else if ((ask == Ask.ROOT && !linker.graph.settings().isJustInTime())
          || !AliasTargets.isPlainClass(key)) {
        return false;
      }
      return linker.required.contains(key)
          || Constructors.hasInjectConstructor(raw)
          || linker.graph.settings().picksUp(raw)
          || (ask == Ask.PARAMETER && (raw.isRecord() || !Members.ofInstance(key).isEmpty()));
    } catch (Unusable | LinkageError | TypeNotPresentException e) {
      // Expanding the node runs into the same fault, and reports it with its path.
      return true;
    }
  }

  private static WiringException problem(String code, String claim, List<String> path, String fix) {
    return new WiringException(List.of(new Problem(code, claim, path, fix)));
  }
}
