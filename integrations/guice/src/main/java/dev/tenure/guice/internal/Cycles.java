package dev.tenure.guice.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import com.google.inject.spi.DisableCircularProxiesOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import dev.tenure.Problem;
import java.util.Set;
import static java.util.Objects.requireNonNull;

/**
 * Finds the nodes that need themselves. Guice builds a cycle that passes only through fields and
 * methods by handing out an object before its members are there, and so does {@link Reentry}. For
 * any other cycle Guice needs a proxy, or the luck to start at the right place.
 */
final class Cycles {
  private final Set<Node> unvisited;
  private final Map<Node, Integer> onPath = new HashMap<>();
  private final List<Node> path = new ArrayList<>();
  private final Mistakes mistakes = new Mistakes();

  private Cycles(List<Node> nodes) {
    unvisited = new HashSet<>(nodes);
  }

  /** Checks new nodes, to which no older node leads. */
  static void check(List<Node> nodes) throws Mistakes {
    Cycles cycles = new Cycles(nodes);
    for (Node node : nodes) {
      if (cycles.unvisited.contains(node)) {
        cycles.visit(node);
      }
    }
    cycles.mistakes.throwIfAny();
  }

  /** Returns the lowest position on the path that the node leads to. */
  private int visit(Node node) {
    unvisited.remove(node);
    int position = path.size();
    onPath.put(node, position);
    path.add(node);
    int lowest = Integer.MAX_VALUE;
    for (Node need : node.target().needs()) {
      int reached =
          unvisited.contains(need) ? visit(need) : onPath.getOrDefault(need, Integer.MAX_VALUE);
      lowest = Math.min(lowest, reached);
    }
    if (lowest < position) {
      return lowest;
    }
    List<Node> tangle = path.subList(position, path.size());
    if (lowest == position) {
      mistakes.collect(() -> judge(new LinkedHashSet<>(tangle)));
    }
    tangle.forEach(onPath::remove);
    tangle.clear();
    return Integer.MAX_VALUE;
  }

  /** Each node of a tangle leads to each other one. */
  private static void judge(Set<Node> tangle) throws Mistakes {
    for (Node node : tangle) {
      boolean constructed = node.target() instanceof Target.Constructed;
      for (Node need : beforeItExists(node.target())) {
        // Links and sets are passed through again, until a constructed object ends the loop.
        Predicate<Node> through =
            gathers(node.target()) ? next -> tangle.contains(next) && gathers(next.target()) : tangle::contains;
        List<Node> loop = way(need, node, through);
        if (!loop.isEmpty()) {
          throw refusal(node, loop, "Inject a Provider at one of these steps, and call it after construction.");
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
        && Advice.hasCallback(((Target.Constructed) node.target()).type(), jakarta.annotation.PostConstruct.class)) {
      fix = "Inject a Provider at one of these steps, so that @PostConstruct finds all complete.";
    }
    if (fix != null) {
      Node next = node.target().needs().stream().filter(tangle::contains).findFirst().orElseThrow();
      throw refusal(node, way(next, node, tangle::contains), fix);
    }
  }

  private static List<Node> beforeItExists(Target target) {
    return target instanceof Target.Constructed constructed ? constructed.arguments() : target.needs();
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
