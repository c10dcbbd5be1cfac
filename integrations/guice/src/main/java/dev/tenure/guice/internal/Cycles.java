package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.spi.DisableCircularProxiesOption;
import com.google.inject.spi.InjectionPoint;
import dev.tenure.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the nodes that need themselves. Guice builds a cycle that passes only through fields and
 * methods by handing out an object before its members are there, and so does {@link Reentry}. For
 * any other cycle Guice needs a proxy, or the luck to start at the right place.
 */
final class Cycles {
  private Cycles() {}

  /** Checks new nodes, to which no older node leads. */
  static void check(List<Node> nodes) throws Mistakes {
    Mistakes mistakes = new Mistakes();
    for (Set<Node> wide : Tangles.among(nodes, Cycles::needsAtStart)) {
      for (Set<Node> tangle : Tangles.among(List.copyOf(wide), node -> node.target().needs())) {
        mistakes.collect(() -> judge(tangle));
      }
      passThroughReadyObjects(wide);
    }
    mistakes.throwIfAny();
    requireOneBindingEach(nodes);
  }

  /** Until a ready object has its members, it needs what they do. */
  private static List<Node> needsAtStart(Node node) {
    return node.target() instanceof Target.Lazy ready ? ready.uses() : node.target().needs();
  }

  /** Such a loop ends at the ready object, unless the start-up enters it somewhere else. */
  private static void passThroughReadyObjects(Set<Node> tangle) {
    List<Node> early = new ArrayList<>();
    for (Node node : tangle) {
      if (node.target() instanceof Target.Constructed built
          && !node.environment.family.lifeCycle
          && built.members().needs().stream().anyMatch(tangle::contains)) {
        early.add(node);
      }
    }
    for (Node node : early.isEmpty() ? early : tangle) {
      if (early.contains(node) || gathers(node.target())) {
        node.reentry = new Reentry(node);
      }
    }
  }

  /** Guice would let two bindings of one constructor hand out each other's unfinished objects. */
  private static void requireOneBindingEach(List<Node> nodes) throws Mistakes {
    for (boolean onACycle : new boolean[] {true, false}) {
      for (Node node : nodes) {
        if ((node.reentry != null) == onACycle
            && node.target() instanceof Target.Constructed built) {
          Map<InjectionPoint, Node> known = node.environment.onCycles;
          Node twin = known.get(built.constructor());
          if (twin != null) {
            throw refusal(
                node, List.of(twin), "Give the class one binding, and link the other key to it.");
          } else if (onACycle) {
            known.put(built.constructor(), node);
            node.environment.family.linker.onFailure(() -> known.remove(built.constructor()));
          }
        }
      }
    }
  }

  private static void judge(Set<Node> tangle) throws Mistakes {
    for (Node node : tangle) {
      boolean constructed = node.target() instanceof Target.Constructed;
      for (Node need : beforeItExists(node.target())) {
        // Links and sets are passed through again, until a constructed object ends the loop.
        Predicate<Node> through =
            gathers(node.target())
                ? next -> tangle.contains(next) && gathers(next.target())
                : tangle::contains;
        List<Node> loop = way(need, node, through);
        if (!loop.isEmpty()) {
          throw refusal(
              node,
              loop,
              "Inject a Provider at one of these steps, and call it after construction.");
        }
      }
      if (constructed) {
        requireMayBeEarly(node, tangle);
      }
    }
    for (Node node : tangle) {
      node.reentry = new Reentry(node);
    }
  }

  private static void requireMayBeEarly(Node node, Set<Node> tangle) throws Mistakes {
    String fix = null;
    if (node.environment.has(DisableCircularProxiesOption.class)) {
      fix = "Inject a Provider at one of these steps, since circular dependencies are disabled.";
    } else if (node.environment.family.lifeCycle
        && Advice.hasCallback(
            ((Target.Constructed) node.target()).type(), jakarta.annotation.PostConstruct.class)) {
      fix = "Inject a Provider at one of these steps, so that @PostConstruct finds all complete.";
    }
    if (fix != null) {
      Node next = node.target().needs().stream().filter(tangle::contains).findFirst().orElseThrow();
      throw refusal(node, way(next, node, tangle::contains), fix);
    }
  }

  private static List<Node> beforeItExists(Target target) {
    return target instanceof Target.Constructed constructed
        ? constructed.arguments()
        : target.needs();
  }

  private static boolean gathers(Target target) {
    return target instanceof Target.Linked
        || (target instanceof Target.Called called && called.gathers())
        || (target instanceof Target.Computed computed && computed.gathers());
  }

  /** Returns the shortest way from one node to another, with both ends, or an empty list. */
  private static List<Node> way(Node from, Node to, Predicate<Node> through) {
    Map<Node, Node> cameFrom = new HashMap<>(Map.of(from, from));
    Deque<Node> pending = new ArrayDeque<>(through.test(from) ? List.of(from) : List.of());
    for (Node at = pending.poll(); at != null; at = pending.poll()) {
      if (at == to) {
        List<Node> way = new ArrayList<>(List.of(to));
        while (way.get(0) != from) {
          way.add(0, requireNonNull(cameFrom.get(way.get(0))));
        }
        return way;
      }
      for (Node next : at.target().needs()) {
        if (through.test(next) && cameFrom.putIfAbsent(next, at) == null) {
          pending.add(next);
        }
      }
    }
    return List.of();
  }

  private static Mistakes refusal(Node start, List<Node> loop, String fix) {
    List<String> steps = new ArrayList<>(List.of(start.describe()));
    loop.forEach(node -> steps.add("-> " + node.describe()));
    return Mistakes.of(
        new Problem("cycle", start + " needs itself in order to be built.", steps, fix), null);
  }
}
