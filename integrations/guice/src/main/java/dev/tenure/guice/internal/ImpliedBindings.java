package dev.tenure.guice.internal;

import com.google.inject.ImplementedBy;
import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.ProvidedBy;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.RequireExactBindingAnnotationsOption;
import com.google.inject.spi.RequireExplicitBindingsOption;
import dev.tenure.Container;
import dev.tenure.PerHttpRequest;
import dev.tenure.PerResolve;
import dev.tenure.Resolver;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Links the keys that no module binds. The order of {@link #link} is the order of precedence. */
final class ImpliedBindings {
  private static final Set<Class<?>> TENURES_OWN =
      Set.of(Container.class, Resolver.class, dev.tenure.Scope.class);

  private ImpliedBindings() {}

  static void link(Node node, Linker.Ask ask) throws Mistakes {
    Environment environment = node.environment;
    Linker linker = environment.family.linker;
    Key<?> key = node.key;
    Class<?> raw = key.getTypeLiteral().getRawType();
    boolean plain = key.getAnnotationType() == null;
    if (environment.parent == null && isTenures(node)) {
      node.to(new Target.External());
    } else if (raw == Provider.class) {
      Node provided = linker.find(environment, key.ofType(argument(key)), Linker.Ask.INJECTION);
      node.to(new Target.Fixed(provided.provider(), List.of(provided)));
    } else if (raw == MembersInjector.class && plain) {
      MemberPlan plan = MemberPlans.of(environment, TypeLiteral.get(argument(key)));
      // A plan that is still being linked has no needs yet, which costs the graph some edges.
      node.to(new Target.Fixed(plan, plan.needs()));
    } else if (raw == TypeLiteral.class && plain) {
      node.to(new Target.Fixed(TypeLiteral.get(argument(key))));
    } else if (!Constants.convert(node)) {
      if (ask != Linker.Ask.TARGET_OF_A_BINDING) {
        requireAllowed(environment, key);
      }
      if (plain) {
        itself(node);
      } else {
        node.to(new Target.Linked(withoutAttributes(environment, key)));
      }
    }
  }

  /** Links a class as its own annotations say. */
  static void itself(Node node) throws Mistakes {
    Environment environment = node.environment;
    Class<?> raw = node.key.getTypeLiteral().getRawType();
    ImplementedBy implementedBy = raw.getAnnotation(ImplementedBy.class);
    ProvidedBy providedBy = raw.getAnnotation(ProvidedBy.class);
    if (implementedBy != null) {
      requireNoMisplacedScope(raw);
      if (implementedBy.value() == raw || !raw.isAssignableFrom(implementedBy.value())) {
        throw Mistakes.of(
            "unusable",
            "The @ImplementedBy of " + node + " does not name a subclass of it.",
            "Name the class that implements it.");
      }
      node.to(new Target.Linked(ExplicitBindings.target(node, Key.get(implementedBy.value()))));
    } else if (providedBy != null) {
      requireNoMisplacedScope(raw);
      node.scoping = node.scoping.orThatOf(raw, environment);
      ExplicitBindings.toProvider(node, Key.get(providedBy.value()));
    } else if (Modifier.isAbstract(raw.getModifiers())) {
      throw missing(environment, node.key);
    } else {
      Constructors.link(node, Constructors.choose(environment, node.key.getTypeLiteral()));
    }
  }

  /** Tells whether {@code requireExplicitBindings} forbids an implied node. */
  static boolean needsToBeWritten(Node node) {
    return !node.isLinked()
        || !(node.target() instanceof Target.Fixed || node.target() instanceof Target.External);
  }

  static void requireAllowed(Environment environment, Key<?> key) throws Mistakes {
    if (environment.has(RequireExplicitBindingsOption.class)) {
      throw Mistakes.of(
          "missing",
          "Nothing is bound to " + Labels.of(key) + ", and explicit bindings are required.",
          "Bind it.");
    }
  }

  static void requireNoMisplacedScope(Class<?> type) throws Mistakes {
    if (Modifier.isAbstract(type.getModifiers())
        && Scoping.annotationOn(type) != null
        && !isDaggers(type)) {
      throw Mistakes.of(
          "unusable",
          type.getSimpleName() + " has a scope annotation, but is abstract.",
          "Move the annotation to the class that implements it, or to the binding.");
    }
  }

  private static boolean isDaggers(Class<?> type) {
    return Stream.of(type.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Component"));
  }

  static Mistakes missing(Environment environment, Key<?> key) {
    String fix = "Bind it in a module.";
    for (Environment at = environment; at != null; at = at.parent) {
      for (Node namesake : at.explicitOfType(key.getTypeLiteral())) {
        if (!namesake.key.equals(key) && !Multibindings.isElement(namesake.key)) {
          fix =
              namesake + " is bound at " + Labels.source(namesake.source) + ". Did you mean that?";
        }
      }
    }
    return Mistakes.of("missing", "Nothing is bound to " + Labels.of(key) + ".", fix);
  }

  private static boolean isTenures(Node node) {
    Class<?> raw = node.key.getTypeLiteral().getRawType();
    return node.environment.family.isBoundElsewhere(node.key)
        || (node.key.getAnnotationType() == null
            && (TENURES_OWN.contains(raw)
                || raw.isAnnotationPresent(PerHttpRequest.class)
                || raw.isAnnotationPresent(PerResolve.class)));
  }

  /** A binding to an annotation's type answers all of its instances. */
  private static Node withoutAttributes(Environment environment, Key<?> key) throws Mistakes {
    if (key.hasAttributes() && !environment.has(RequireExactBindingAnnotationsOption.class)) {
      try {
        return environment.family.linker.find(
            environment, key.withoutAttributes(), Linker.Ask.INJECTION);
      } catch (Mistakes notThatEither) {
        // The report names the key that was asked for.
      }
    }
    throw missing(environment, key);
  }

  private static Type argument(Key<?> key) throws Mistakes {
    if (key.getTypeLiteral().getType() instanceof ParameterizedType type
        && !(type.getActualTypeArguments()[0] instanceof WildcardType)) {
      return type.getActualTypeArguments()[0];
    }
    throw Mistakes.of(
        "unusable",
        Labels.of(key) + " does not say what it is of.",
        "Give it a type argument that is not a wildcard.");
  }
}
