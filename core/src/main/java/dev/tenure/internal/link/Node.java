package dev.tenure.internal.link;

import dev.tenure.Fn;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.make.Hooks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One vertex of the graph. Only the linker changes it. */
public final class Node {
  private final Key<?> key;
  private final @Nullable Declaration declaration;
  final List<Edge> edges = new ArrayList<>();
  final List<Origin.Made> stages = new ArrayList<>();
  final Hooks hooks = new Hooks();

  Origin origin = new Origin.Broken();
  Graph.@Nullable Kind kind;
  Lifetime lifetime = Lifetime.PER_DEPENDENCY;
  @Nullable String label;
  @Nullable Edge discoveredBy;

  /** The most parents that a container has whose declarations shape this node. */
  int level;

  /** Whether it is private to one {@code create}, and so neither cached nor shared. */
  boolean fresh;

  /** Whether it injects static members or a ready instance at start-up. */
  boolean task;

  boolean decorated;
  boolean eager;
  Absence absence = Absence.NEVER;
  @Nullable Supplier<? extends RuntimeException> whenNeeded;

  /** How many of the first stages are configurators. */
  int configurators;

  /** The aliases whose hooks run on this node's object. */
  final List<Node> hookedAliases = new ArrayList<>(0);

  /** How many of the last edges came with the configurators of aliases. */
  int movedEdges;

  /** The node whose object has this alias's hooks and first configurators. */
  @Nullable Node heir;

  /** Whether a node's object may be absent, and who says so. */
  public enum Absence {
    NEVER,
    /** A {@code @Nullable} on its provider method, which a working program may never act on. */
    ANNOTATED,
    DECLARED
  }

  Node(Key<?> key, @Nullable Declaration declaration) {
    this.key = key;
    this.declaration = declaration;
    this.level = declaration == null ? 0 : declaration.level();
  }

  public Key<?> key() {
    return key;
  }

  public @Nullable Declaration declaration() {
    return declaration;
  }

  public Origin origin() {
    return origin;
  }

  /** The configurators and decorators, each of which takes the result of the one before. */
  public List<Origin.Made> stages() {
    return stages;
  }

  public Hooks hooks() {
    return hooks;
  }

  public List<Edge> edges() {
    return edges;
  }

  /** Null for plumbing that users do not see as a node, such as a {@code Provider} of a key. */
  public Graph.@Nullable Kind kind() {
    return kind;
  }

  public Lifetime lifetime() {
    return lifetime;
  }

  public int level() {
    return level;
  }

  public boolean isEager() {
    return eager;
  }

  /** What an absence throws at a point that cannot take it, if the binding says. */
  public @Nullable Supplier<? extends RuntimeException> whenNeeded() {
    return whenNeeded;
  }

  /** What gives a per-request object that a singleton may hold, where there is no scope. */
  public Fn.@Nullable Of0<?, Exception> outsideAScope() {
    return declaration == null || fresh ? null : declaration.outsideAScope();
  }

  /** Tells whether this is a factory that may return an object which Tenure gave it. */
  public boolean mayPassOn() {
    for (Edge edge : edges) {
      Node given = edge.to().origin instanceof Origin.ProviderOf of ? of.target() : edge.to();
      if (given.origin instanceof Origin.Context
          || key.rawType().isAssignableFrom(given.key.rawType())) {
        return true;
      }
    }
    return false;
  }

  public Absence absence() {
    return absence;
  }

  /** The edges without those that came with the configurators of aliases. */
  public List<Edge> ownEdges() {
    return edges.subList(0, edges.size() - movedEdges);
  }

  public List<Node> hookedAliases() {
    return hookedAliases;
  }

  public @Nullable Node heir() {
    return heir;
  }

  /** Tells whether this node's own step has to give its object to the owner for its hooks. */
  public boolean runsOwnHooks() {
    return hooks.needOwner() && heir == null;
  }

  /** Tells whether a container has to keep, or at start-up prepare, an object for this node. */
  public boolean hasState() {
    boolean mereInstance = kind == Graph.Kind.INSTANCE && edges.isEmpty() && stages.isEmpty();
    return lifetime != Lifetime.PER_DEPENDENCY && !isPlainAlias() && !mereInstance && !task;
  }

  public boolean isFresh() {
    return fresh;
  }

  public boolean isTask() {
    return task;
  }

  /** Tells whether a stage hands out a wrapper in place of the object. */
  public boolean isDecorated() {
    return decorated;
  }

  /** The edge by which the linker first came here; null for a root. */
  public @Nullable Edge discoveredBy() {
    return discoveredBy;
  }

  /** The node whose object this one passes on. */
  public @Nullable Node aliasTarget() {
    return kind == Graph.Kind.ALIAS && !edges.isEmpty() ? edges.get(0).to() : null;
  }

  /** Tells whether this is only another name for a node that does all the work and the caching. */
  public boolean isPlainAlias() {
    Node target = aliasTarget();
    return target != null && target.lifetime == lifetime && stages.isEmpty() && !runsOwnHooks();
  }

  /** Names the node and, if it was written somewhere, that place. */
  public String describe() {
    return declaration == null ? toString() : declaration.toString();
  }

  @Override
  public String toString() {
    return label == null ? key.toString() : label;
  }
}
