package dev.tenure.internal.link;

import dev.tenure.Call;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.make.Access;
import dev.tenure.internal.make.BodyMaker;
import dev.tenure.internal.make.CallerArguments;
import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.make.MethodMaker;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Shapes;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Links the nodes that no key leads to: calls, start-up injections and assisted products. */
final class EntryPoints {
  private EntryPoints() {}

  static void call(Linker linker, Node node, Call call) {
    node.kind = Graph.Kind.CALL;
    node.label = call.name();
    try {
      Method method = Access.open(call.method());
      List<Input> inputs = new ArrayList<>();
      if (!Modifier.isStatic(method.getModifiers())) {
        inputs.add(
            linker.need(node, new Need(call.receiver(), Site.of("receiver of ", method)), false));
      }
      for (int i = 0; i < method.getParameterCount(); i++) {
        int supplied = call.supplied().indexOf(i);
        inputs.add(
            supplied >= 0
                ? new Input.Argument(supplied)
                : linker.need(node, Need.ofParameter(method, i, call.receiver()), false));
      }
      Maker maker =
          call.body().isPresent()
              ? new BodyMaker(call.body().get(), method)
              : new MethodMaker(method);
      node.origin = new Origin.Made(maker, inputs, Origin.Result.KNOWN, null);
    } catch (Unusable e) {
      linker.unusable(node, e);
    }
  }

  static void statics(Linker linker, Node node, Class<?> type) {
    node.kind = Graph.Kind.CALL;
    node.label = "The static members of " + Types.name(type);
    try {
      task(linker, node, Members.ofStatic(type), type);
    } catch (Unusable e) {
      linker.unusable(node, e);
    }
  }

  /** The instance exists before its members do, so such instances may refer to each other. */
  static void injectedInstance(Linker linker, Node instance, Object value) throws Unusable {
    Node earlier = linker.graph.filling(value);
    if (earlier != null) {
      if (linker.graph.filled.containsKey(value)) {
        linker.connect(
            instance, earlier, Site.of("the members of ", instance), true, Integer.MAX_VALUE);
      }
      return;
    }
    Key<?> type =
        value.getClass() == instance.key().rawType() ? instance.key() : Key.of(value.getClass());
    Members members = Members.ofInstance(type);
    Node task = linker.add(instance.key(), null);
    linker.graph.filled.put(value, task);
    linker.connect(instance, task, Site.of("the members of ", instance), true);
    task(linker, task, members, value);
  }

  private static void task(Linker linker, Node node, Members members, Object target) {
    node.task = true;
    node.lifetime = Lifetime.SINGLETON;
    List<Input> inputs = linker.needs(node, members.needs());
    inputs.add(new Input.Value(target));
    node.origin = new Origin.Made(members, inputs, Origin.Result.KNOWN, null);
  }

  static Origin assisted(Linker linker, Node factory, @Nullable Class<?> given) throws Unusable {
    Map<Method, Node> products = new LinkedHashMap<>();
    for (Method method : Shapes.abstractMethods(factory.key())) {
      Need returned = Need.ofResult(method, factory.key());
      Key<?> result = returned.key();
      Key<?> type = given == null || given == result.rawType() ? result : Key.of(given);
      if (!result.rawType().isAssignableFrom(type.rawType())) {
        throw new Unusable(
            Site.name(method) + " cannot return a " + type + ".",
            "Give toAssistedFactory a subtype of " + result + ".");
      }
      Node product = new Node(type, null);
      ConstructorMaker maker = Classes.maker(linker, product, type);
      factory.level = Math.max(factory.level, product.level);
      int[] positions =
          CallerArguments.match(
              method,
              factory.key(),
              maker.constructor(),
              maker.needs(),
              linker.graph.warnings()::add);
      linker.graph.nodes.add(product);
      product.kind = Graph.Kind.CONSTRUCTOR;
      linker.connect(factory, product, returned.site(), true);
      List<Input> inputs = new ArrayList<>();
      for (int i = 0; i < positions.length; i++) {
        inputs.add(
            positions[i] == CallerArguments.DEPENDENCY
                ? linker.need(product, maker.needs().get(i), false)
                : new Input.Argument(positions[i]));
      }
      Declaration declaration = factory.declaration();
      product.origin =
          Origin.Made.constructed(maker, inputs, declaration != null && declaration.isUnowned());
      products.put(method, product);
    }
    return new Origin.Assisted(products);
  }
}
