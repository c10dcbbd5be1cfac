package dev.tenure.internal.link;

import dev.tenure.Key;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Stage;
import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import java.util.ArrayList;
import java.util.List;

/** Links a node's configurators, decorators and hooks. */
final class Stages {
  private Stages() {}

  /** Adds the extensions of the node's key, from containers with at least {@code level} parents. */
  static void extend(Linker linker, Node node, int level) {
    for (Declaration extension :
        linker.graph.catalog().extensions.getOrDefault(node.key(), List.of())) {
      if (extension.level() >= level) {
        node.level = Math.max(node.level, extension.level());
        add(linker, node, extension);
      }
    }
  }

  static void add(Linker linker, Node node, Declaration declaration) {
    node.hooks.addAll(declaration.hooks());
    node.eager |= declaration.isEager();
    for (Stage stage : declaration.stages()) {
      if (stage instanceof Stage.Lambda lambda) {
        List<Input> inputs = linker.needs(node, lambda.needs());
        // Last, so that what the stage gives the object is older than it and closes after it.
        inputs.add(new Input.Previous());
        Origin.Result wrapper =
            declaration.isUnowned() ? Origin.Result.UNOWNED : Origin.Result.OWNED;
        node.stages.add(
            new Origin.Made(
                lambda.maker(), inputs, lambda.wraps() ? wrapper : Origin.Result.KNOWN, null));
        node.decorated |= lambda.wraps();
        node.configurators += node.decorated ? 0 : 1;
      } else {
        try {
          node.stages.add(
              wrapper(linker, node, ((Stage.Wrapper) stage).type(), declaration.isUnowned()));
          node.decorated = true;
        } catch (Unusable e) {
          linker.report(e.problem(List.of(declaration.toString())), node);
        }
      }
    }
  }

  static void members(Linker linker, Node node) throws Unusable {
    Members members = Members.withPostConstruct(node.key());
    List<Input> inputs = linker.needs(node, members.needs());
    inputs.add(new Input.Previous());
    node.stages.add(new Origin.Made(members, inputs, Origin.Result.KNOWN, null));
  }

  private static Origin.Made wrapper(Linker linker, Node node, Class<?> type, boolean unowned)
      throws Unusable {
    ConstructorMaker maker = Classes.maker(linker, node, Key.of(type));
    List<Need> wrapped = new ArrayList<>(maker.needs());
    wrapped.removeIf(
        need -> !need.key().equals(node.key()) && !need.key().equals(Key.of(node.key().type())));
    if (wrapped.size() != 1) {
      throw new Unusable(
          "The decorator "
              + Types.name(type)
              + " takes "
              + node.key()
              + " "
              + wrapped.size()
              + " times, not once.",
          "Give its constructor one parameter for the object that it wraps.");
    }
    List<Input> inputs = new ArrayList<>();
    for (Need need : maker.needs()) {
      inputs.add(wrapped.contains(need) ? new Input.Previous() : linker.need(node, need, false));
    }
    return Origin.Made.constructed(maker, inputs, unowned);
  }
}
