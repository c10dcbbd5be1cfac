package dev.tenure.internal.link;

import dev.tenure.Call;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of linking: a container's whole graph, or the few nodes that one later request adds on
 * top of it. Only the linker changes it.
 */
public final class Linked {
  private final Catalog catalog;
  final int level;
  final @Nullable Linked parent;

  /** The container's graph, if this one is a later request's. */
  final @Nullable Linked base;

  final List<Node> nodes = new ArrayList<>();
  final Map<Key<?>, Node> byKey = new LinkedHashMap<>();
  final IdentityHashMap<Declaration, Node> byContribution = new IdentityHashMap<>();
  final Map<Call, Node> calls = new LinkedHashMap<>();
  final List<Finding> findings;
  public final List<Problem> warnings = new ArrayList<>();

  Linked(
      Catalog catalog,
      int level,
      @Nullable Linked parent,
      @Nullable Linked base,
      List<Finding> findings) {
    this.catalog = catalog;
    this.level = level;
    this.parent = parent;
    this.base = base;
    this.findings = findings;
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

  public Map<Key<?>, Node> byKey() {
    return byKey;
  }

  public @Nullable Node node(Key<?> key) {
    Node node = byKey.get(key);
    return node == null && base != null ? base.node(key) : node;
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
