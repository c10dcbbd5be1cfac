package dev.tenure;

import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A naive statement of the rules of lifetimes, hooks and closing, over nodes that are numbers. */
final class Model {
  enum Kind {
    /** Makes a closeable. */
    MADE,
    /** Another key, of the same lifetime, for its one need. */
    ALIAS,
    /** A factory that returns its one need. */
    PASSED_ON,
    /** A factory that asks a resolver for its one need, and returns that. */
    LOOKED_UP
  }

  enum Hook {
    NONE,
    PLAIN,
    /** Calls its object's first provider, the first two times. */
    BUILDS,
    THROWS,
    FAILS_THE_SCOPE
  }

  /**
   * A binding. It may need a number that has no node, holds a provider for each of {@code later},
   * and fails the first {@code failures} times.
   */
  record Node(
      Kind kind,
      Lifetime lifetime,
      List<Integer> needs,
      List<Integer> later,
      int failures,
      Hook hook) {}

  private static final class Failed extends Exception {}

  /** What one node gave once. The nodes that pass an object on share its name. */
  private static final class Thing {
    String name;
    List<Integer> providers;
    final List<Thing> holds = new ArrayList<>();

    boolean holds(Thing other) {
      return this == other || holds.stream().anyMatch(held -> held.holds(other));
    }
  }

  /** The closing of a thing, or with {@code hookOf} a node's hook on it. */
  private static final class Duty {
    final int node;
    final Thing thing;
    final Integer hookOf;
    boolean done;
    boolean broken;

    Duty(int node, Thing thing, Integer hookOf) {
      this.node = node;
      this.thing = thing;
      this.hookOf = hookOf;
    }
  }

  /** A scope, the container, or the caller of the container. */
  private static final class Owner {
    final List<Duty> duties = new ArrayList<>();
    final List<Thing> keeps = new ArrayList<>();
    final Map<Integer, Thing> cache = new HashMap<>();
    final Set<List<Integer>> lookUps = new HashSet<>();
    boolean failed;
  }

  /** One outermost resolve. */
  private final class Resolve {
    final Owner owner;
    final Map<Integer, Thing> cache = new HashMap<>();
    int depth;

    Resolve(Owner owner) {
      this.owner = owner;
    }

    /** Returns what has been built since a point, and nothing longer-lived holds. */
    List<Duty> leftovers(int since) {
      List<Thing> keeps = new ArrayList<>(owner.keeps);
      if (depth > 0) {
        keeps.addAll(cache.values());
      }
      return owner.duties.subList(since, owner.duties.size()).stream()
          .filter(duty -> keeps.stream().noneMatch(keeper -> keeper.holds(duty.thing)))
          .toList();
    }

    Thing resolve(int n) throws Failed {
      int since = owner.duties.size();
      try {
        Thing thing = get(n);
        if (owner == scope) {
          owner.keeps.add(thing);
        }
        return thing;
      } catch (Failed e) {
        close(owner, leftovers(since));
        throw e;
      }
    }

    Thing lookUp(int n) throws Failed {
      depth++;
      try {
        return resolve(n);
      } finally {
        depth--;
      }
    }

    Thing get(int n) throws Failed {
      Node node = nodes.get(n);
      if (node.kind == Kind.ALIAS || node.lifetime == PER_DEPENDENCY) {
        return build(n);
      } else if (node.lifetime == SINGLETON) {
        return singleton(n);
      }
      boolean inScope = node.lifetime == PER_HTTP_REQUEST && owner == scope;
      Map<Integer, Thing> things = inScope ? owner.cache : cache;
      if (!things.containsKey(n)) {
        things.put(n, build(n));
      }
      if (inScope || (depth > 0 && owner == scope)) {
        owner.keeps.add(things.get(n));
      }
      return things.get(n);
    }

    Thing build(int n) throws Failed {
      Node node = nodes.get(n);
      Thing thing = new Thing();
      for (int need : node.needs) {
        if (node.kind == Kind.LOOKED_UP) {
          owner.lookUps.add(List.of(n, need));
        }
        thing.holds.add(node.kind == Kind.LOOKED_UP ? lookUp(need) : get(need));
      }
      if (attempts.merge(n, 1, Integer::sum) <= node.failures) {
        throw new Failed();
      } else if (node.kind == Kind.MADE) {
        thing.name = n + "#" + serial++;
        thing.providers = node.later;
        events.add("+" + thing.name + thing.holds.stream().map(held -> held.name).toList());
        owner.duties.add(new Duty(n, thing, null));
      } else {
        thing.name = thing.holds.get(0).name;
        thing.providers = thing.holds.get(0).providers;
      }
      for (int other = n; other < nodes.size(); other++) {
        if (nodes.get(other).hook != Hook.NONE && bearerOfHook(other) == n) {
          owner.duties.add(new Duty(n, thing, other));
        }
      }
      return thing;
    }
  }

  final List<String> events = new ArrayList<>();
  private final List<Node> nodes;
  private final Map<Integer, Integer> attempts = new HashMap<>();
  private final Map<Integer, Integer> hookRuns = new HashMap<>();
  private final Set<Duty> closed = new HashSet<>();
  private final Owner container = new Owner();
  private Owner scope = new Owner();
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

  private int bearerOfHook(int n) {
    Node node = nodes.get(n);
    return node.kind == Kind.ALIAS && node.lifetime != PER_DEPENDENCY
        ? bearerOfHook(node.needs.get(0))
        : n;
  }

  private Thing singleton(int n) throws Failed {
    if (!container.cache.containsKey(n)) {
      Resolve resolve = new Resolve(container);
      int since = container.duties.size();
      try {
        container.cache.put(n, resolve.build(n));
      } catch (Failed e) {
        close(container, resolve.leftovers(since));
        throw e;
      }
      container.keeps.add(container.cache.get(n));
    }
    return container.cache.get(n);
  }

  /** Resolves in the scope or outside any. In the scope, it then calls the object's providers. */
  void resolve(int root, boolean inScope) {
    try {
      Thing thing = new Resolve(inScope ? scope : new Owner()).resolve(root);
      for (int later : inScope ? thing.providers : List.<Integer>of()) {
        new Resolve(scope).resolve(later);
      }
    } catch (Failed e) {
      events.add("failed");
    }
  }

  void invoke(List<Integer> roots) {
    Resolve resolve = new Resolve(scope);
    int since = scope.duties.size();
    boolean hadFailed = scope.failed;
    try {
      for (int root : roots) {
        resolve.get(root);
      }
      for (Duty duty : inOrder(scope, hooks(resolve.leftovers(since)))) {
        if (resolve.leftovers(since).contains(duty)) {
          if (scope.failed && !hadFailed) {
            throw new Failed();
          }
          run(duty, resolve);
        }
      }
      close(scope, resolve.leftovers(since));
    } catch (Failed e) {
      close(scope, resolve.leftovers(since));
      events.add("failed");
    }
  }

  void succeed() {
    try {
      while (!scope.failed && !hooks(scope.duties).isEmpty()) {
        run(inOrder(scope, hooks(scope.duties)).get(0), null);
      }
    } catch (Failed e) {
      scope.failed = true;
    }
    if (scope.failed) {
      events.add("failed");
    }
  }

  private static List<Duty> hooks(List<Duty> duties) {
    return duties.stream().filter(duty -> duty.hookOf != null && !duty.done).toList();
  }

  private void run(Duty duty, Resolve within) throws Failed {
    if (duty.broken) {
      throw new Failed();
    }
    duty.broken = true;
    events.add("hook " + duty.hookOf + ":" + duty.thing.name);
    Hook hook = nodes.get(duty.hookOf).hook;
    scope.failed |= hook == Hook.FAILS_THE_SCOPE;
    if (hook == Hook.THROWS) {
      throw new Failed();
    } else if (hook == Hook.BUILDS
        && hookRuns.merge(duty.hookOf, 1, Integer::sum) <= 2
        && !duty.thing.providers.isEmpty()) {
      int later = duty.thing.providers.get(0);
      Thing unused = within == null ? new Resolve(scope).resolve(later) : within.lookUp(later);
    }
    duty.done = true;
  }

  void endScope() {
    close(scope, scope.duties);
    scope = new Owner();
  }

  void endContainer() {
    endScope();
    close(container, container.duties);
  }

  private void close(Owner owner, List<Duty> duties) {
    for (Duty duty : inOrder(owner, duties.stream().filter(d -> !closed.contains(d)).toList())) {
      closed.add(duty);
      duty.done = true;
      if (duty.hookOf == null) {
        events.add("-" + duty.thing.name);
      }
    }
  }

  /** Again and again, takes the newest duty that no other has to precede. */
  private List<Duty> inOrder(Owner owner, List<Duty> oldestFirst) {
    List<Duty> left = new ArrayList<>(oldestFirst);
    List<Duty> order = new ArrayList<>();
    while (!left.isEmpty()) {
      int next = left.size() - 1;
      while (isPreceded(next, left, owner)) {
        next--;
      }
      order.add(left.remove(next));
    }
    return order;
  }

  private boolean isPreceded(int candidate, List<Duty> left, Owner owner) {
    int node = left.get(candidate).node;
    for (int i = 0; i < left.size(); i++) {
      Set<Reached> fromOther = reached(left.get(i).node, owner);
      boolean newerDependent = i > candidate && has(fromOther, node);
      boolean laterDependent =
          fromOther.contains(new Reached(node, true))
              && !has(reached(node, owner), left.get(i).node);
      if (newerDependent || laterDependent) {
        return true;
      }
    }
    return false;
  }

  private record Reached(int node, boolean deferred) {}

  private static boolean has(Set<Reached> reached, int node) {
    return reached.contains(new Reached(node, false)) || reached.contains(new Reached(node, true));
  }

  /** A singleton's look-ups bear on other owners once one of them leads to a provider. */
  private Set<Reached> reached(int from, Owner owner) {
    Set<List<Integer>> lookUps = new HashSet<>(owner.lookUps);
    if (container.lookUps.stream()
        .flatMap(lookUp -> reached(lookUp.get(1), Set.of()).stream())
        .anyMatch(Reached::deferred)) {
      lookUps.addAll(container.lookUps);
    }
    return reached(from, lookUps);
  }

  private Set<Reached> reached(int from, Set<List<Integer>> lookUps) {
    Set<Reached> reached = new HashSet<>();
    Deque<Reached> pending = new ArrayDeque<>(List.of(new Reached(from, false)));
    for (Reached at = pending.poll(); at != null; at = pending.poll()) {
      if (reached.add(at)) {
        Node node = nodes.get(at.node);
        for (int need : node.needs) {
          if (node.kind != Kind.LOOKED_UP || lookUps.contains(List.of(at.node, need))) {
            pending.add(new Reached(need, at.deferred));
          }
        }
        node.later.forEach(later -> pending.add(new Reached(later, true)));
      }
    }
    return reached;
  }
}
