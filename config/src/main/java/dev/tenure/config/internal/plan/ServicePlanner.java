package dev.tenure.config.internal.plan;

import dev.tenure.Lifetime;
import dev.tenure.config.internal.parse.Definition;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Reference;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.plan.Targets.Target;
import dev.tenure.config.internal.read.Node;
import jakarta.inject.Inject;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans one service, and goes on after a mistake to find those that do not follow from it. */
final class ServicePlanner {
  private final Definition definition;
  private final Calls calls;
  private final Targets targets;
  private final List<Mistake> mistakes = new ArrayList<>();
  private final List<Type> as = new ArrayList<>();

  /** The object's type as soon as it is known, which may be before a mistake. */
  private @Nullable Type type;

  /** For an alias, the entry of its target. */
  private Catalog.@Nullable Entry aliased;

  /** One part of the work, which can fail alone. */
  private interface Step<T> {
    T run() throws Mistake;
  }

  ServicePlanner(Definition definition, Calls calls) {
    this.definition = definition;
    this.calls = calls;
    this.targets = calls.arguments().targets();
  }

  /** Returns what others may know of this service; before {@link #plan}, what is plain to see. */
  Optional<Catalog.Entry> entry() {
    List<Type> views = new ArrayList<>(as);
    if (aliased != null) {
      views.addAll(aliased.views());
      return Optional.of(new Catalog.Entry(aliased.type(), views, aliased.function()));
    }
    return Optional.ofNullable(type)
        .map(known -> new Catalog.Entry(known, views, definition.has("func")));
  }

  Optional<Mistake> mistake() {
    return Optional.ofNullable(definition.mistake()).or(() -> mistakes.stream().findFirst());
  }

  /** Finds the types that need no other service. */
  void readTypes() {
    for (String name : definition.texts("as")) {
      attempt(() -> targets.types().find(name, definition.site("as")))
          .map(Generics::boxed)
          .ifPresent(as::add);
    }
    if (definition.has("type") && !typeIsOwner("factory") && !typeIsOwner("func")) {
      type = attempt(this::namedType).map(Generics::boxed).orElse(null);
    }
  }

  Service plan() {
    boolean typed =
        type != null || !definition.has("type") || typeIsOwner("factory") || typeIsOwner("func");
    boolean needsAs =
        !definition.has("type") && (definition.has("alias") || definition.has("func"));
    boolean ready = definition.mistake() == null && typed && !(needsAs && !mistakes.isEmpty());
    Optional<Service.Recipe> recipe = ready ? attempt(this::recipe) : Optional.empty();
    if (recipe.isEmpty()) {
      attempt(
          () -> {
            calls.checkTexts(
                Optional.ofNullable(definition.arguments()).orElse(List.of()), definition.site());
            return true;
          });
    }
    Type known = type == null ? Object.class : type;
    entry()
        .ifPresent(entry -> as.replaceAll(view -> attempt(() -> view(view, entry)).orElse(view)));
    Service.Options options =
        definition.has("alias") || definition.has("external")
            ? Service.Options.NONE
            : options(known);
    if (recipe.isPresent() && mistakes.isEmpty()) {
      return new Service(definition.site(), known, List.copyOf(as), recipe.get(), options);
    }
    List<String> references =
        definition.references().stream()
            .filter(
                r ->
                    !r.optional()
                        && r.method() == null
                        && !r.id().isEmpty()
                        && !r.id().contains("%"))
            .map(Reference::id)
            .distinct()
            .toList();
    return new Service(
        definition.site(),
        known,
        List.copyOf(as),
        new Service.Broken(references),
        Service.Options.NONE);
  }

  private Service.Recipe recipe() throws Mistake {
    calls.arguments().templates().charge(definition);
    if (definition.has("alias")) {
      return alias();
    } else if (definition.has("external")) {
      if (!Words.flag(definition, "external")) {
        throw definition
            .site("external")
            .mistake("invalid", "external can only be true.", "Remove it.");
      }
      return new Service.External();
    } else if (definition.has("func")) {
      return function();
    }
    return definition.has("factory") ? factory() : constructor();
  }

  private Service.Recipe constructor() throws Mistake {
    Site site = definition.site();
    Type owner = namedType();
    Class<?> raw = Generics.raw(owner);
    Target target =
        signed(
            new Target(owner, null, List.of(), Members.constructors(raw, definition.site("type"))));
    Injection injection = Injection.of(raw);
    boolean members = injection == Injection.MEMBERS;
    List<Node> written = definition.arguments();
    if (written != null) {
      Site here = new Site(site.owner(), "", definition.site("arguments").place());
      return new Service.Built(
          calls.written(target, calls.select(target, written, here), written, here), members);
    }
    List<Executable> marked =
        target.overloads().stream().filter(c -> c.isAnnotationPresent(Inject.class)).toList();
    Executable chosen = injectable(marked.isEmpty() ? target : target.with(marked));
    Value.Call call = Calls.injected(target, chosen, site);
    // Core's messages are better, so it builds the classes for which it would do just the same.
    boolean same = marked.size() == 1 || raw.getDeclaredConstructors().length == 1;
    boolean inspectable = injection != Injection.OPAQUE && !raw.getModule().isNamed();
    if (same && inspectable && raw.getTypeParameters().length == 0) {
      return new Service.Injected(members ? null : call);
    }
    return new Service.Built(call, members);
  }

  private Service.Recipe factory() throws Mistake {
    Target target = signed(target("factory"));
    List<Node> written = definition.arguments();
    Site site =
        new Site(
            definition.id(),
            "",
            definition.site(written == null ? "factory" : "arguments").place());
    Type declared = type;
    if (type == null && target.overloads().stream().map(target::result).distinct().count() == 1) {
      type = product(target, target.overloads().get(0));
    }
    Executable chosen = written == null ? injectable(target) : calls.select(target, written, site);
    Type result = product(target, chosen);
    if (declared != null
        && !Generics.isAssignable(declared, result)
        && !Generics.isAssignable(result, declared)) {
      throw definition
          .site("type")
          .mistake(
              "wrong-type",
              Members.describe(chosen)
                  + " returns "
                  + Generics.name(result)
                  + ", not "
                  + Generics.name(declared)
                  + ".",
              "Correct the type, or remove it.");
    }
    type = declared == null ? result : declared;
    return new Service.Built(
        written == null
            ? Calls.injected(target, chosen, site)
            : calls.written(target, chosen, written, site),
        false);
  }

  private Type product(Target target, Executable factory) throws Mistake {
    if (target.result(factory) == void.class) {
      throw definition
          .site("factory")
          .mistake(
              "unusable",
              Members.describe(factory) + " returns nothing.",
              "Name a method that returns the service.");
    }
    return Generics.boxed(target.result(factory));
  }

  private Service.Recipe function() throws Mistake {
    Site site = definition.site("func");
    if (type == null && !as.isEmpty()) {
      type = as.get(0);
    }
    Target target = signed(target("func"));
    Value.Function function =
        type == null ? Functions.natural(target, site) : Functions.as(type, target, site);
    type = function.type();
    return new Service.Built(function, false);
  }

  private Service.Recipe alias() throws Mistake {
    Site site = definition.site("alias");
    String text = definition.text("alias").replaceFirst("^@", "");
    boolean declared = type != null;
    if (text.isEmpty() || text.startsWith("?") || text.startsWith("@") || text.contains("::")) {
      throw site.mistake(
          "invalid",
          "An alias names one service that is not optional.",
          "Write alias: \"@id\", or \"@id::method\" with no placeholder for a function.");
    } else if (text.contains("%")) {
      if (type == null && as.isEmpty()) {
        throw site.mistake(
            "invalid",
            "An alias that is chosen at start-up needs a type.",
            "Add type or as, with a type that all the choices have.");
      }
      type = declared ? type : as.get(0);
      calls.arguments().templates().check(text, site);
      return new Service.Choice(text, site.place().line(), List.of());
    }
    targets.catalog().expect(text, site);
    Catalog.Entry target = targets.catalog().resolve(text, site).orElse(null);
    if (type != null && target != null && !target.fits(type)) {
      throw site.mistake(
          "wrong-type",
          "Expected "
              + Generics.name(type)
              + ", but @"
              + text
              + " is of the type "
              + Generics.name(target.type())
              + ".",
          "Correct the type, or remove it.");
    } else if (declared) {
      return new Service.Alias(text, false);
    }
    // The widest type that the file names, so that a fake of that type can replace the target.
    aliased = target;
    type =
        target == null
            ? as.stream().findFirst().orElse(null)
            : target.views().stream().findFirst().orElse(target.type());
    return new Service.Alias(
        text, target == null || target.function() || !target.type().equals(type));
  }

  private Service.Options options(Type known) {
    Lifetime lifetime = attempt(() -> Words.lifetime(definition, Generics.raw(known))).orElse(null);
    boolean eager = attempt(() -> Words.flag(definition, "eager")).orElse(false);
    boolean unowned = attempt(() -> Words.flag(definition, "unowned")).orElse(false);
    Value.Call configurator = null;
    if (definition.has("configurator")) {
      Site site = definition.site("configurator");
      configurator =
          attempt(() -> targets.find(definition.texts("configurator"), site))
              .filter(target -> type != null)
              .flatMap(target -> attempt(() -> Calls.configurator(target, known, site)))
              .orElse(null);
    }
    return new Service.Options(lifetime, eager, unowned || definition.has("func"), configurator);
  }

  /** Checks a type under {@code as}, and fills in its type arguments if it has none. */
  private Type view(Type view, Catalog.Entry entry) throws Mistake {
    if (!entry.fits(view)) {
      throw definition
          .site("as")
          .mistake(
              "wrong-type",
              Generics.name(entry.type()) + " is not a subtype of " + Generics.name(view) + ".",
              "Name one of its interfaces or superclasses.");
    }
    return view instanceof Class<?> raw ? Generics.asSupertype(entry.type(), raw) : view;
  }

  /** With no arguments to go by: the only overload, or else the one without parameters. */
  private Executable injectable(Target target) throws Mistake {
    Executable first = Members.preferPublic(target.overloads()).get(0);
    return first.getParameterCount() == 0 && !first.isAnnotationPresent(Inject.class)
        ? first
        : Overloads.only(target, "Give arguments or a signature.", definition.site());
  }

  private Target signed(Target target) throws Mistake {
    if (!definition.has("signature")) {
      return target;
    }
    Site site = definition.site("signature");
    List<Class<?>> wanted = new ArrayList<>();
    for (String name : definition.texts("signature")) {
      wanted.add(Generics.raw(targets.types().find(name, site)));
    }
    List<Executable> found =
        target.overloads().stream()
            .filter(e -> List.of(e.getParameterTypes()).equals(wanted))
            .toList();
    if (found.isEmpty()) {
      throw site.mistake(
          "unknown-method",
          "No overload of " + target.name() + " has this signature.",
          Members.listing(target.overloads()),
          "List the parameter types of one.");
    }
    return target.with(found);
  }

  private Target target(String key) throws Mistake {
    Site site = definition.site(key);
    if (!definition.has("type") && !Targets.hasOwner(definition.texts(key))) {
      String method = definition.texts(key).get(0);
      throw site.mistake(
          "invalid",
          "Nothing says whose method " + method + " is.",
          "Add its class as type, or write \"@id::" + method + "\".");
    }
    return typeIsOwner(key)
        ? Targets.statics(namedType(), definition.texts(key).get(0), site)
        : targets.find(definition.texts(key), site);
  }

  /** Tells whether {@code type} names the class of a static method, and not the service's. */
  private boolean typeIsOwner(String key) {
    return definition.has("type")
        && definition.has(key)
        && !Targets.hasOwner(definition.texts(key));
  }

  private Type namedType() throws Mistake {
    return targets.types().find(definition.text("type"), definition.site("type"));
  }

  private <T> Optional<T> attempt(Step<T> step) {
    Mistake mistake;
    try {
      return Optional.of(step.run());
    } catch (Mistake e) {
      mistake = e;
    } catch (LinkageError | TypeNotPresentException e) {
      mistake =
          definition
              .site()
              .mistake(
                  "unknown-class",
                  "A class that " + definition.id() + " needs cannot be loaded: " + e + ".",
                  "Check the class path.");
    }
    mistakes.add(mistake);
    calls.problems().add(mistake);
    return Optional.empty();
  }
}
