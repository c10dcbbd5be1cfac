package dev.tenure.internal.link;

import dev.tenure.Call;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Declarations;
import dev.tenure.internal.declare.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of linking: a container's whole graph, or the few nodes that one later request adds on
 * top of it. Only the linker changes it, and the checks add their warnings.
 */
public final class Linked {
  private final Catalog catalog;
  private final Declarations declarations;
  private final Additions additions;
  final int level;
  final @Nullable Linked parent;

  /** The container's graph, if this one is a later request's. */
  final @Nullable Linked base;

  final List<Node> nodes = new ArrayList<>();
  final Map<Key<?>, Node> byKey = new LinkedHashMap<>();
  final IdentityHashMap<Declaration, Node> byContribution = new IdentityHashMap<>(4);
  final Map<Call, Node> calls = new LinkedHashMap<>();

  /** For each ready instance whose members are injected, the node that does it. */
  final IdentityHashMap<Object, Node> filled = new IdentityHashMap<>(4);

  final List<Finding> findings = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** Starts a container's graph. */
  Linked(Declarations own, @Nullable Linked parent) {
    for (Problem problem : own.problems) {
      findings.add(new Finding(problem, null));
    }
    warnings.addAll(own.warnings);
    this.declarations = own;
    this.catalog = new Catalog(own, parent, findings);
    this.additions = new Additions();
    this.level = own.level;
    this.parent = parent;
    this.base = null;
  }

  /** Starts a later request's graph. */
  Linked(Linked base) {
    this.declarations = base.declarations;
    this.catalog = base.catalog;
    this.additions = base.additions;
    this.level = base.level;
    this.parent = base.parent;
    this.base = base;
  }

  /** What the container's own wirings declared. */
  public Declarations declarations() {
    return declarations;
  }

  public Settings settings() {
    return declarations.settings;
  }

  public Additions additions() {
    return additions;
  }

  /** Tells whether this container or a parent injects the static members of a class. */
  public boolean injectsStaticsOf(Class<?> type) {
    return declarations.statics.contains(type) || (parent != null && parent.injectsStaticsOf(type));
  }

  /** Returns the node, of this container or a parent, that injects an instance's members. */
  public @Nullable Node filling(Object instance) {
    Node task = filled.get(instance);
    Linked next = base != null ? base : parent;
    return task == null && next != null ? next.filling(instance) : task;
  }

  public List<Problem> warnings() {
    return warnings;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** How many parents the container has. */
  public int level() {
    return level;
  }

  public @Nullable Linked base() {
    return base;
  }

  /** The nodes that this link made, in the order found. A later request's root is first. */
  public List<Node> nodes() {
    return nodes;
  }

  /** The nodes of the bindings in the order that they were written, then the others. */
  public List<Node> inDeclaredOrder() {
    Set<Node> ordered = new LinkedHashSet<>();
    for (Key<?> key : catalog.bindings.keySet()) {
      Node node = byKey.get(key);
      if (node != null) {
        ordered.add(node);
      }
    }
    ordered.addAll(nodes);
    return new ArrayList<>(ordered);
  }

  /** The nodes that this link made, and all others that they need, at any depth. */
  public List<Node> withDependencies() {
    if (base == null) {
      return nodes;
    }
    List<Node> all = new ArrayList<>(nodes);
    Set<Node> seen = new HashSet<>(nodes);
    for (int i = 0; i < all.size(); i++) {
      for (Edge edge : all.get(i).edges) {
        if (!edge.deferred() && seen.add(edge.to())) {
          all.add(edge.to());
        }
      }
    }
    return all;
  }

  public Map<Key<?>, Node> byKey() {
    return byKey;
  }

  public @Nullable Node node(Key<?> key) {
    Node node = byKey.get(key);
    if (node != null) {
      return node;
    }
    return base != null ? base.node(key) : additions.node(key);
  }

  @Nullable Node contribution(Declaration declaration) {
    return (base == null ? this : base).byContribution.get(declaration);
  }

  /** Returns the parent container's node for the same key or contribution. */
  public @Nullable Node inParent(Node node) {
    if (parent == null || node.fresh || node.task) {
      return null;
    }
    Declaration declaration = node.declaration();
    if (declaration != null && byContribution.containsKey(declaration)) {
      return parent.contribution(declaration);
    }
    return byKey.get(node.key()) == node ? parent.node(node.key()) : null;
  }

  public Map<Call, Node> calls() {
    return calls;
  }

  /** The problems that showed while declaring and linking. */
  public List<Finding> findings() {
    return findings;
  }
}
