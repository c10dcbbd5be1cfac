package dev.tenure;

import java.util.List;
import java.util.Optional;

/** A container's bindings and their dependencies. Immutable; it holds no built objects to see. */
public interface Graph {
  /** Returns a node for each binding, declared or picked up. */
  List<Node> nodes();

  /** Returns a node for each {@link Call}, in declared order, named by {@link Call#name}. */
  List<Node> calls();

  /**
   * Returns those of the {@link #nodes} that were first met after start-up, in that order; see
   * {@link Binder#justInTime()}. Giving their keys to {@link Binder#require(Key)} checks them at
   * start-up.
   */
  List<Node> justInTime();

  /** Returns the node that answers a key. */
  Optional<Node> node(Key<?> key);

  /** Returns the bindings and calls that need a key directly, or an empty list. */
  List<Node> whoNeeds(Key<?> key);

  /** Returns what is ignored or doubtful in the wiring; see {@link Binder#strict}. */
  List<Problem> warnings();

  /** Returns the graph in Graphviz's DOT language. */
  String toDot();

  /** Returns the graph as a Mermaid flowchart. */
  String toMermaid();

  /** A binding or a call. Nodes are equal only to themselves. */
  interface Node {
    /** Returns the name used in messages. */
    String name();

    /** Returns the key; for a call, its receiver's. Contributions share their element's key. */
    Key<?> key();

    /** Returns how the object is made. */
    Kind kind();

    /** Returns the lifetime. Instances count as singletons, and supplied values as per request. */
    Lifetime lifetime();

    /** Returns where it is bound, such as {@code AppWiring.java:21}; empty if it was picked up. */
    Optional<String> source();

    /** Tells whether Tenure has something to close. */
    Closing closing();

    /** Returns what it needs, in the order of injection. */
    List<Edge> dependencies();

    /** Returns the bindings and calls that need it directly. */
    List<Node> dependents();
  }

  /** One dependency of a node. */
  interface Edge {
    /** Returns the node that is needed. */
    Node target();

    /** Returns where it is injected, such as {@code parameter 1 of Reports(Connection)}. */
    String site();

    /** Tells whether it is resolved later, as through a {@code Provider}. */
    boolean deferred();
  }

  /** How a node's object is made. */
  enum Kind {
    /** By a constructor. */
    CONSTRUCTOR,
    /** By a lambda, a {@link Provides} method or as an assisted factory. */
    FACTORY,
    /** It was given ready. */
    INSTANCE,
    /** It is another key's object. */
    ALIAS,
    /** By {@link Scope#set}. */
    SUPPLIED,
    /** From contributions. */
    COLLECTION,
    /** It is the resolver, the scope or the container itself. */
    BUILT_IN,
    /** It is a singleton of the parent container. */
    INHERITED,
    /** The node is a {@link Call}. */
    CALL
  }

  /** Whether Tenure closes a node's object. */
  enum Closing {
    /** Yes: it is {@code AutoCloseable}, or has {@code @PreDestroy} or an {@code onClose} hook. */
    ALWAYS,
    /** It depends on the class of the object that the factory returns. */
    IF_CLOSEABLE,
    /** No: there is nothing to close, or it is someone else's to close. */
    NEVER
  }
}
