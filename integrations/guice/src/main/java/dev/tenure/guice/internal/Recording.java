package dev.tenure.guice.internal;

import com.google.common.collect.ImmutableMap;
import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scope;
import com.google.inject.Scopes;
import com.google.inject.Singleton;
import com.google.inject.Stage;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.Message;
import com.google.inject.spi.ModuleAnnotatedMethodScannerBinding;
import com.google.inject.spi.PrivateElements;
import com.google.inject.spi.ScopeBinding;
import com.google.inject.spi.UntargettedBinding;
import dev.tenure.Problem;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs the modules of one injector, and files what they record in its environments. */
final class Recording {
  private static final Set<Class<?>> GUICES_OWN =
      Set.of(
          AbstractModule.class,
          Binder.class,
          Binding.class,
          Injector.class,
          Key.class,
          MembersInjector.class,
          Module.class,
          Provider.class,
          Scope.class,
          Stage.class,
          TypeLiteral.class,
          Void.class);

  static final Map<Class<? extends Annotation>, Scope> BUILT_IN_SCOPES =
      ImmutableMap.of(
          Singleton.class, Scopes.SINGLETON, jakarta.inject.Singleton.class, Scopes.SINGLETON);

  /** The injector's own, then those of its private modules. */
  final List<Environment> environments = new ArrayList<>();

  final Mistakes mistakes = new Mistakes();

  /** Runs the modules, which is user code and needs no lock. */
  static List<Element> record(Environment environment, Iterable<? extends Module> modules) {
    List<Module> all = new ArrayList<>();
    if (environment.parent != null) {
      for (var inherited : environment.parent.all(ModuleAnnotatedMethodScannerBinding.class)) {
        all.add(inherited::applyTo);
      }
    }
    modules.forEach(all::add);
    return Elements.getElements(environment.family.stage, all);
  }

  /** Bindings come in Guice's order, which is that of the eager singletons too. */
  void file(Environment environment, List<Element> elements) {
    environments.add(environment);
    addBuiltIns(environment);
    for (Element element : elements) {
      if (element instanceof Message message) {
        report(message);
      } else if (element instanceof ScopeBinding scope) {
        mistakes.collect(() -> Labels.source(scope.getSource()), () -> add(environment, scope));
      }
      if (!(element instanceof Binding<?> || element instanceof PrivateElements)) {
        environment.elements.add(element);
      }
    }
    Map<Environment, PrivateElements> inner = new LinkedHashMap<>();
    for (Element element : elements) {
      if (element instanceof PrivateElements module) {
        Environment own = new Environment(environment.family, environment, "in " + nameOf(module));
        inner.put(own, module);
        for (Key<?> key : module.getExposedKeys()) {
          add(environment, key, new Exposure(module, own, module.getExposedSource(key)));
        }
      } else if (element instanceof Binding<?> binding
          && !(binding instanceof UntargettedBinding<?>)) {
        add(environment, binding.getKey(), binding);
      }
    }
    for (Element element : elements) {
      if (element instanceof UntargettedBinding<?> binding) {
        add(environment, binding.getKey(), binding);
      }
    }
    inner.forEach((own, module) -> file(own, module.getElements()));
  }

  /** A report of several problems has no room for stack traces, so Guice's log gets them. */
  private void report(Message message) {
    if (message.getCause() != null) {
      Logger.getLogger(Guice.class.getName())
          .log(Level.INFO, "A module reported: " + message.getMessage(), message.getCause());
    }
    mistakes.addAll(Mistakes.of("failed", List.of(message)));
  }

  /** The module's own source may be the place where it was installed. */
  private static String nameOf(PrivateElements module) {
    List<Element> inside = module.getElements();
    return "the private module at "
        + Labels.source((inside.isEmpty() ? module : inside.get(0)).getSource());
  }

  static void addBuiltIns(Environment environment) {
    if (environment.parent == null) {
      environment.scopes.putAll(BUILT_IN_SCOPES);
    }
    Linker linker = environment.family.linker;
    linker.add(builtIn(environment, Stage.class, new Target.Fixed(environment.family.stage)));
    linker.add(builtIn(environment, Injector.class, new Target.Fixed(environment.injector)));
    linker.add(
        builtIn(
            environment,
            Logger.class,
            new Target.Lazy(List.of(), Logger::getAnonymousLogger, false)));
  }

  private static Node builtIn(Environment environment, Class<?> type, Target target) {
    return new Node(environment, Key.get(type), "Guice").to(target);
  }

  private static void add(Environment environment, ScopeBinding binding) throws Mistakes {
    String name = "@" + binding.getAnnotationType().getSimpleName();
    if (!Scoping.isScope(binding.getAnnotationType())) {
      throw Mistakes.of(
          "invalid", name + " is not a scope annotation.", "Put @ScopeAnnotation on it.");
    }
    Retention retention = binding.getAnnotationType().getAnnotation(Retention.class);
    if (retention == null || retention.value() != RetentionPolicy.RUNTIME) {
      throw Mistakes.of(
          "invalid",
          name + " is not kept at run time, so a class that has it would be unscoped.",
          "Put @Retention(RUNTIME) on it.");
    }
    Scope earlier = environment.scope(binding.getAnnotationType());
    if (earlier == null) {
      environment.scopes.put(binding.getAnnotationType(), binding.getScope());
    } else if (!earlier.equals(binding.getScope())) {
      throw Mistakes.of("duplicate", name + " is bound to two scopes.", "Remove one bindScope.");
    }
  }

  private void add(Environment environment, Key<?> key, Element element) {
    Node node = new Node(environment, key, element.getSource());
    node.element = element;
    try {
      mistakes.collect(node::describe, () -> add(node));
    } catch (RuntimeException inEquals) {
      mistakes.addAll(
          Mistakes.of(
              new Problem(
                  "failed",
                  "Comparing two bindings of " + node + " failed: " + inEquals,
                  List.of(node.describe()),
                  ""),
              inEquals));
    }
  }

  private static void add(Node node) throws Mistakes {
    Environment environment = node.environment;
    if (node.key.equals(LifeCycle.KEY)) {
      if (environment.parent != null && !environment.family.lifeCycle) {
        throw Mistakes.of(
            "invalid",
            "The life cycle cannot be on for only a private module or a child injector.",
            "Install TenureGuice.lifeCycle() beside the outermost modules.");
      }
      environment.family.lifeCycle = true;
      return;
    } else if (GUICES_OWN.contains(node.key.getTypeLiteral().getRawType())) {
      throw Mistakes.of("invalid", node + " cannot be bound in Guice.", "Remove the binding.");
    }
    Node earlier = environment.existing(node.key);
    if (earlier == null
        || (earlier.element instanceof Exposure exposure && exposure.inside() == environment)) {
      environment.family.linker.add(node);
    } else if (earlier.environment == environment && BindingIdentity.repeats(node, earlier)) {
      // As in Guice, the later one counts, in the place of the earlier.
      earlier.element = node.element;
    } else {
      throw Mistakes.of(
          new Problem(
              "duplicate",
              node + " is bound twice.",
              List.of(earlier.element == null ? earlier + ", bound by itself" : earlier.describe()),
              "Remove one, or replace one with Modules.override."),
          null);
    }
  }
}
