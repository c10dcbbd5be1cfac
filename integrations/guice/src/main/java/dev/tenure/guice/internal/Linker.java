package dev.tenure.guice.internal;

import com.google.inject.ConfigurationException;
import com.google.inject.Key;
import com.google.inject.spi.Dependency;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;

/**
 * Finds the node of a key by Guice's rules, and makes the implied ones. All linking happens in a
 * {@link #transaction}, one at a time, which leaves nothing behind if it fails.
 */
final class Linker {
  private final Family family;

  /** The nodes that the running transaction has made. */
  private final List<Node> fresh = new ArrayList<>();

  private final List<Runnable> undo = new ArrayList<>();

  /** Without this, a failure would be worked out again for each path that leads to it. */
  private final Map<List<Object>, Mistakes> failed = new HashMap<>();

  private int depth;

  /** How a key is asked for, which matters under {@code requireExplicitBindings}. */
  enum Ask {
    INJECTION,
    INSPECTION,
    TARGET_OF_A_BINDING
  }

  /** Linking that has a result. */
  interface Work<R> {
    R run() throws Mistakes;
  }

  Linker(Family family) {
    this.family = family;
  }

  /** Links, checks what is new, and readies it for the container. */
  synchronized <R> R transaction(Work<R> work) throws Mistakes {
    // The outermost one takes over what was filed before it. User code may start one inside it.
    int firstNode = depth == 0 ? 0 : fresh.size();
    int firstUndo = depth == 0 ? 0 : undo.size();
    depth++;
    boolean done = false;
    try {
      R result = work.run();
      List<Node> made = List.copyOf(fresh.subList(firstNode, fresh.size()));
      Cycles.check(made);
      family.layers.add(made);
      done = true;
      return result;
    } finally {
      depth--;
      if (!done) {
        undoFrom(firstUndo);
      }
      fresh.subList(firstNode, fresh.size()).clear();
      undo.subList(firstUndo, undo.size()).clear();
      failed.clear();
    }
  }

  /** Like {@link #transaction}, for a call of an injector. */
  <R> R onDemand(Work<R> work) {
    try {
      return transaction(work);
    } catch (Mistakes mistakes) {
      throw new ConfigurationException(mistakes.messages());
    }
  }

  /** Makes a node part of the running transaction. */
  Node track(Node node) {
    fresh.add(node);
    undo.add(() -> fresh.remove(node));
    return node;
  }

  /** Files a written or built-in binding. */
  void add(Node node) {
    node.environment.add(track(node));
    reserveAbove(node);
  }

  void onFailure(Runnable action) {
    undo.add(action);
  }

  int mark() {
    return undo.size();
  }

  void undoFrom(int mark) {
    while (undo.size() > mark) {
      undo.remove(undo.size() - 1).run();
    }
  }

  /** Links an injection point. */
  Node need(Environment environment, Dependency<?> dependency) throws Mistakes {
    Key<?> key = dependency.getKey();
    if (key.equals(Key.get(Logger.class)) && dependency.getInjectionPoint() != null) {
      Class<?> owner = dependency.getInjectionPoint().getMember().getDeclaringClass();
      return track(
          new Node(environment, Keys.tagged(key, owner.getSimpleName()), owner)
              .to(new Target.Fixed(Logger.getLogger(owner.getName()))));
    }
    try {
      return find(environment, key, Ask.INJECTION);
    } catch (Mistakes mistakes) {
      boolean placed = dependency.getInjectionPoint() != null;
      throw mistakes.after("-> " + Labels.of(key) + (placed ? ", " + Labels.site(dependency) : ""));
    }
  }

  /** Links injection points, and reports the mistakes of all. */
  List<Node> needs(Environment environment, Collection<Dependency<?>> dependencies)
      throws Mistakes {
    List<Node> nodes = new ArrayList<>(dependencies.size());
    Mistakes mistakes = null;
    for (Dependency<?> dependency : dependencies) {
      try {
        nodes.add(need(environment, dependency));
      } catch (Mistakes more) {
        mistakes = mistakes == null ? new Mistakes() : mistakes;
        mistakes.addAll(more);
      }
    }
    if (mistakes != null) {
      throw mistakes;
    }
    return nodes;
  }

  Node find(Environment environment, Key<?> key, Ask ask) throws Mistakes {
    Node node = environment.explicit(key);
    if (node != null) {
      return node;
    }
    node = environment.justInTime(key);
    if (node == null) {
      return imply(environment, key, ask);
    }
    node.metAgain |= !node.isLinked();
    if (ask == Ask.INJECTION && ImpliedBindings.needsToBeWritten(node)) {
      ImpliedBindings.requireAllowed(environment, key);
    }
    return node;
  }

  /** An implied binding belongs to the outermost environment that can satisfy it. */
  private Node imply(Environment environment, Key<?> key, Ask ask) throws Mistakes {
    if (environment.parent != null) {
      try {
        Node above = imply(environment.parent, key, ask);
        if (ask != Ask.TARGET_OF_A_BINDING && ImpliedBindings.needsToBeWritten(above)) {
          ImpliedBindings.requireAllowed(environment, key);
        }
        return above;
      } catch (Mistakes needsThisEnvironment) {
        // If it fails here too, that is what is reported.
      }
    }
    List<Object> question = List.of(environment, key, ask);
    Mistakes known = failed.get(question);
    if (known != null) {
      throw known;
    }
    try {
      return implyHere(environment, key, ask);
    } catch (Mistakes mistakes) {
      failed.put(question, mistakes);
      throw mistakes;
    }
  }

  private Node implyHere(Environment environment, Key<?> key, Ask ask) throws Mistakes {
    Node below = environment.boundBelow.get(key);
    if (below != null) {
      throw Mistakes.of(
          "missing",
          Labels.of(key) + " is bound only in a private module or a child injector.",
          "Expose " + below.describe() + ", or bind what needs it there too.");
    }
    int mark = mark();
    Node node = track(new Node(environment, key, key.getTypeLiteral().getRawType()));
    environment.justInTime.put(key, node);
    undo.add(() -> environment.justInTime.remove(key));
    int ownEnd = mark();
    try {
      ImpliedBindings.link(node, ask);
    } catch (Mistakes mistakes) {
      // What was linked on the way stays, unless it leads back here.
      if (node.metAgain) {
        undoFrom(mark);
      } else {
        undo.subList(mark, ownEnd).forEach(Runnable::run);
        Collections.fill(undo.subList(mark, ownEnd), () -> {});
      }
      throw mistakes;
    }
    reserveAbove(node);
    return node;
  }

  private void reserveAbove(Node node) {
    for (Environment above = node.environment.parent; above != null; above = above.parent) {
      Map<Key<?>, Node> reserved = above.boundBelow;
      if (reserved.putIfAbsent(node.key, node) == null) {
        undo.add(() -> reserved.remove(node.key));
      }
    }
  }
}
