package dev.tenure;

import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.PER_RESOLVE;
import static dev.tenure.Lifetime.SINGLETON;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A naive statement of the lifetime rules, over nodes that are just numbers. */
final class Model {
  /**
   * A binding. It may need a number that has no node, and it fails the first {@code failures}
   * times.
   */
  record Node(Lifetime lifetime, List<Integer> needs, int failures) {}

  private static final class Failed extends Exception {}

  private static final class Thing {
    final String name;
    final List<Thing> holds;
    boolean closed;

    int serial() {
      return Integer.parseInt(name.substring(name.indexOf('#') + 1));
    }

    Thing(String name, List<Thing> holds) {
      this.name = name;
      this.holds = holds;
    }
  }

  final List<String> events = new ArrayList<>();
  private final List<Node> nodes;
  private final Map<Integer, Integer> attempts = new HashMap<>();
  private final Map<Integer, Thing> singletons = new HashMap<>();
  private final Map<Integer, Thing> perRequest = new HashMap<>();
  private final List<Thing> ofContainer = new ArrayList<>();
  private final List<Thing> ofScope = new ArrayList<>();
  private int serial;

  Model(List<Node> nodes) {
    this.nodes = nodes;
  }

  Set<String> problems() {
    Set<String> problems = new TreeSet<>();
    for (int i = 0; i < nodes.size(); i++) {
      Set<Integer> reached = reach(i, true, new HashSet<>());
      reached.stream().filter(n -> n >= nodes.size()).forEach(n -> problems.add("missing " + n));
      if (reached.contains(i)) {
        problems.add("cycle");
      }
      if (is(i, SINGLETON)
          && reach(i, false, new HashSet<>()).stream().anyMatch(n -> is(n, PER_HTTP_REQUEST))) {
        problems.add("captive " + i);
      }
    }
    return problems;
  }

  private boolean is(int n, Lifetime lifetime) {
    return n < nodes.size() && nodes.get(n).lifetime == lifetime;
  }

  private Set<Integer> reach(int from, boolean pastSingletons, Set<Integer> seen) {
    for (int next : nodes.get(from).needs) {
      if (seen.add(next) && next < nodes.size() && (pastSingletons || !is(next, SINGLETON))) {
        reach(next, pastSingletons, seen);
      }
    }
    return seen;
  }

  /** Resolves in the scope or outside any; with {@code invoke}, as the parameters of a function. */
  void resolve(List<Integer> roots, boolean inScope, boolean invoke) {
    Map<Integer, Thing> perResolve = new HashMap<>();
    Map<Integer, Thing> request = inScope ? perRequest : perResolve;
    List<Thing> built = new ArrayList<>();
    boolean failed = false;
    try {
      for (int root : roots) {
        get(root, perResolve, request, built);
      }
    } catch (Failed e) {
      failed = true;
    }
    if (failed || invoke) {
      close(
          built.stream()
              .filter(
                  thing -> perRequest.values().stream().noneMatch(holder -> holds(holder, thing)))
              .toList());
    }
    if (inScope) {
      ofScope.addAll(built);
    }
  }

  private static boolean holds(Thing holder, Thing thing) {
    return holder == thing || holder.holds.stream().anyMatch(held -> holds(held, thing));
  }

  private Thing get(
      int n, Map<Integer, Thing> perResolve, Map<Integer, Thing> request, List<Thing> built)
      throws Failed {
    Map<Integer, Thing> cache =
        switch (nodes.get(n).lifetime) {
          case SINGLETON -> singletons;
          case PER_HTTP_REQUEST -> request;
          case PER_RESOLVE -> perResolve;
          case PER_DEPENDENCY -> new HashMap<>();
        };
    if (!cache.containsKey(n)) {
      cache.put(n, is(n, SINGLETON) ? singleton(n) : build(n, perResolve, request, built));
    }
    return cache.get(n);
  }

  private Thing singleton(int n) throws Failed {
    List<Thing> built = new ArrayList<>();
    try {
      return build(n, new HashMap<>(), Map.of(), built);
    } catch (Failed e) {
      close(built);
      throw e;
    } finally {
      ofContainer.addAll(built);
    }
  }

  private Thing build(
      int n, Map<Integer, Thing> perResolve, Map<Integer, Thing> request, List<Thing> built)
      throws Failed {
    List<Thing> holds = new ArrayList<>();
    for (int need : nodes.get(n).needs) {
      holds.add(get(need, perResolve, request, built));
    }
    if (attempts.merge(n, 1, Integer::sum) <= nodes.get(n).failures) {
      throw new Failed();
    }
    Thing thing = new Thing(n + "#" + serial++, holds);
    events.add("+" + thing.name + holds.stream().map(held -> held.name).toList());
    built.add(thing);
    return thing;
  }

  void endScope() {
    close(ofScope);
    ofScope.clear();
    perRequest.clear();
  }

  void endContainer() {
    endScope();
    close(ofContainer);
  }

  private void close(List<Thing> things) {
    things.stream()
        .filter(thing -> !thing.closed)
        .sorted((a, b) -> b.serial() - a.serial())
        .forEachOrdered(
            thing -> {
              thing.closed = true;
              events.add("-" + thing.name);
            });
  }
}
