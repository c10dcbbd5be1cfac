package dev.tenure.internal.link;

import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Recipe;
import dev.tenure.internal.make.Access;
import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Lifetimes;
import dev.tenure.internal.make.MethodMaker;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.OneMember;
import dev.tenure.internal.make.PassOn;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in one node from its declaration: its origin, its lifetime and its edges. */
final class Expansion {
  private final Linker linker;
  private final Node node;
  private final Declaration declaration;

  Expansion(Linker linker, Node node, Declaration declaration) {
    this.linker = linker;
    this.node = node;
    this.declaration = declaration;
  }

  void run() throws Unusable {
    Node original = linker.graph.inParent(node);
    if (original != null && isShared(original)) {
      node.kind = Graph.Kind.INHERITED;
      node.lifetime = Lifetime.SINGLETON;
      node.origin = new Origin.Inherited(original);
      node.absence = original.absence;
      node.whenNeeded = original.whenNeeded;
      node.hooks.afterUse.addAll(original.hooks.afterUse);
      Stages.extend(linker, node, linker.graph.level);
      return;
    }
    node.kind = Graph.Kind.CONSTRUCTOR;
    Problem fault = declaration.fault();
    if (fault != null) {
      linker.report(fault, node);
      return;
    }
    Lifetime stated = declaration.lifetime();
    if (stated != null && !node.fresh) {
      node.lifetime = stated;
    }
    node.origin = origin(declaration.recipe());
    if (declaration.mayBeAbsent()) {
      node.absence = Node.Absence.DECLARED;
      node.whenNeeded = declaration.whenNeeded();
    }
    if (declaration.injectsMembers() && node.kind == Graph.Kind.FACTORY) {
      Stages.members(linker, node);
    }
    Stages.add(linker, node, declaration);
    if (!linker.graph.byContribution.containsKey(declaration)) {
      Stages.extend(linker, node, 0);
    }
  }

  /** A parent's singleton is shared, unless this container shadows it or it is a mere name. */
  private boolean isShared(Node original) {
    boolean shadowed = declaration.level() == linker.graph.level;
    boolean mereName =
        ImpliedBindings.isImpliedAlias(declaration)
            || (original.isPlainAlias() && original.heir == null && declaration.lifetime() == null);
    return original.lifetime == Lifetime.SINGLETON && !shadowed && !mereName;
  }

  private Origin origin(Recipe recipe) throws Unusable {
    if (recipe instanceof Recipe.Alias alias) {
      return alias(alias.target());
    } else if (recipe instanceof Recipe.Instance instance) {
      return instance(instance);
    } else if (recipe instanceof Recipe.Construct construct) {
      return construct(construct.type());
    } else if (recipe instanceof Recipe.Described described) {
      requireFit(described.construction().constructor().getDeclaringClass());
      ConstructorMaker maker = Classes.maker(linker, node, described.construction());
      return described.construction().lifeCycle() ? construct(maker) : constructInTurn(maker);
    } else if (recipe instanceof Recipe.Called called) {
      return called(called);
    } else if (recipe instanceof Recipe.Provided provided) {
      return provided(provided.method(), provided.wiring());
    } else if (recipe instanceof Recipe.Factory factory) {
      node.kind = Graph.Kind.FACTORY;
      return new Origin.Made(factory.maker(), linker.needs(node, factory.needs()), result(), null);
    } else if (recipe instanceof Recipe.Assisted assisted) {
      node.kind = Graph.Kind.FACTORY;
      return EntryPoints.assisted(linker, node, assisted.product());
    } else if (recipe instanceof Recipe.Supplied) {
      node.kind = Graph.Kind.SUPPLIED;
      node.lifetime = Lifetime.PER_HTTP_REQUEST;
      return new Origin.Supplied();
    }
    Method own = SelfProviders.of(node.key().rawType());
    return own == null ? construct(node.key()) : provided(own, null);
  }

  private Origin alias(Key<?> target) throws Unusable {
    node.kind = Graph.Kind.ALIAS;
    requireFit(target.rawType());
    if (AliasTargets.isPlainClass(target)) {
      linker.required.add(target);
    }
    Site site = Site.of("the target of ", node.key());
    Edge edge =
        node.fresh && !linker.created.contains(target)
            ? linker.connect(node, linker.fresh(target), site, false)
            : linker.need(node, new Need(target, site), false);
    return new Origin.Made(PassOn.INSTANCE, List.of(edge), Origin.Result.KNOWN, null);
  }

  private Origin instance(Recipe.Instance instance) throws Unusable {
    node.kind = Graph.Kind.INSTANCE;
    node.lifetime = Lifetime.SINGLETON;
    requireFit(instance.value().getClass());
    if (declaration.injectsMembers()) {
      EntryPoints.injectedInstance(linker, node, instance.value());
    }
    return new Origin.Ready(instance.value());
  }

  private Origin construct(Key<?> type) throws Unusable {
    requireFit(type.rawType());
    return construct(Classes.maker(linker, node, type));
  }

  private Origin construct(ConstructorMaker maker) throws Unusable {
    Lifetime described = maker.describedLifetime();
    if (described == null) {
      annotatedLifetime(maker.constructor().getDeclaringClass());
    } else if (declaration.lifetime() == null && !node.fresh) {
      node.lifetime = described;
    }
    return Origin.Made.constructed(
        maker, linker.needs(node, maker.needs()), declaration.isUnowned());
  }

  /** With nothing to close, the object need not be newer than what its members are given. */
  private Origin constructInTurn(ConstructorMaker maker) throws Unusable {
    Origin origin = construct(maker.withoutMembers());
    for (OneMember member : maker.members()) {
      List<Input> inputs = linker.needs(node, member.needs());
      inputs.add(0, new Input.Previous());
      node.stages.add(new Origin.Made(member, inputs, Origin.Result.KNOWN, null));
    }
    return origin;
  }

  private Origin called(Recipe.Called called) throws Unusable {
    node.kind = Graph.Kind.FACTORY;
    Method method = Access.open(called.method());
    List<Input> inputs = linker.needs(node, Need.withKeys(method, called.keys().iterator()));
    if (called.receiver() != null) {
      inputs.add(0, new Input.Value(called.receiver()));
    }
    return new Origin.Made(new MethodMaker(method), inputs, result(), null);
  }

  private Origin provided(Method method, @Nullable Object wiring) throws Unusable {
    node.kind = Graph.Kind.FACTORY;
    Access.open(method);
    annotatedLifetime(method);
    if (Site.mayReturnNull(method)) {
      node.absence = Node.Absence.ANNOTATED;
    }
    if (wiring == null && node.lifetime == Lifetime.PER_DEPENDENCY) {
      annotatedLifetime(method.getDeclaringClass());
    }
    List<Input> inputs = new ArrayList<>();
    if (wiring != null && !Modifier.isStatic(method.getModifiers())) {
      inputs.add(new Input.Value(wiring));
    }
    for (int i = 0; i < method.getParameterCount(); i++) {
      if (wiring != null) {
        inputs.add(
            linker.need(node, Need.ofParameter(method, i, Key.of(wiring.getClass())), false));
      } else if (method.getParameterTypes()[i] == Key.class) {
        inputs.add(new Input.Value(node.key()));
      } else {
        inputs.add(linker.need(node, SelfProviders.need(method, i, node.key()), false));
      }
    }
    return new Origin.Made(new MethodMaker(method), inputs, result(), null);
  }

  private void annotatedLifetime(AnnotatedElement element) throws Unusable {
    if (declaration.lifetime() == null && !node.fresh) {
      node.lifetime = Lifetimes.of(element, node);
    }
  }

  private Origin.Result result() throws Unusable {
    if (declaration.isUnowned()) {
      return Origin.Result.UNOWNED;
    }
    // The object may be of a subclass, but what is wrong with this class is known now.
    Destructor.of(node.key().rawType());
    return Origin.Result.OWNED;
  }

  /** The compiler sees to this, except for a fallback or a raw type. */
  private void requireFit(Class<?> actual) throws Unusable {
    if (!node.key().rawType().isAssignableFrom(actual)) {
      throw new Unusable(
          node.key() + " is bound to " + Types.name(actual) + ", which is not of that type.",
          "Bind it to a subtype.");
    }
  }
}
