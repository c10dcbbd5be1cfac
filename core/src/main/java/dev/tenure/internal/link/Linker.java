package dev.tenure.internal.link;

import static java.util.Objects.requireNonNull;

import dev.tenure.Call;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.declare.Declarations;
import dev.tenure.internal.declare.Declared;
import dev.tenure.internal.declare.Recipe;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.make.Site;
import dev.tenure.internal.make.Unusable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns declarations into a graph: breadth first, each node once, and building no user object. */
public final class Linker {
  final Linked graph;

  /** The keys that may be constructed without {@code @Inject}, as if they were bound. */
  final Set<Key<?>> required = new HashSet<>();

  /** The keys on the way from the one given to {@code create} to its class. */
  final Set<Key<?>> created = new HashSet<>();

  private final ImpliedBindings implied = new ImpliedBindings(this);
  private final Set<Key<?>> unanswered = new HashSet<>();
  private int expanded;

  private Linker(Linked graph) {
    this.graph = graph;
  }

  /** Links a container's whole graph. */
  public static Linked link(Declarations own, @Nullable Linked parent) {
    Linker linker = new Linker(new Linked(own, parent));
    linker.linkRoots(own);
    for (Declaration override : own.unmatchedOverrides) {
      linker.implied.checkOverride(override);
    }
    Linked graph = linker.finish();
    return ParentsShare.handOver(graph) ? link(own, parent) : graph;
  }

  /** Links a key that a built container does not have. Its node is the first of the result. */
  public static Linked linkLater(Linked base, Key<?> key, Ask ask) {
    Linker linker = new Linker(new Linked(base));
    if (ask == Ask.FRESH) {
      linker.fresh(key);
    } else if (linker.find(key, ask) == null) {
      linker.missing(key);
    }
    Linked graph = linker.finish();
    return ParentsShare.handOver(graph) ? linkLater(base, key, ask) : graph;
  }

  private void linkRoots(Declarations own) {
    for (Declared<Key<?>> key : own.requiredKeys) {
      required.add(key.value());
    }
    for (Call call : own.calls) {
      required.add(call.receiver());
    }
    // Calls come first, so that the path to a problem starts at a route where there is one.
    for (Call call : own.calls) {
      Node node = add(call.receiver(), null);
      graph.calls.put(call, node);
      EntryPoints.call(this, node, call);
    }
    drain();
    for (Declaration binding : graph.catalog().bindings.values()) {
      if (binding.source() != null) {
        find(binding.key(), Ask.DEPENDENCY);
      }
    }
    for (List<Declaration> contributions : graph.catalog().contributions.values()) {
      for (Declaration contribution : contributions) {
        contribution(contribution);
      }
    }
    for (Declared<Key<?>> key : own.requiredKeys) {
      demand(key.value(), "require()", Site.of("called at ", key.source()));
    }
    for (Declaration extension : own.extensions) {
      demand(
          extension.key(), "extend()", Site.of("called at ", requireNonNull(extension.source())));
      report(extension.fault(), null);
    }
    for (Class<?> type : own.statics) {
      EntryPoints.statics(this, add(Key.of(type), null), type);
    }
    if (graph.parent != null) {
      for (Node inherited : graph.parent.byKey.values()) {
        Declaration declaration = inherited.declaration();
        if (declaration != null && !ImpliedBindings.isImpliedAlias(declaration)) {
          find(inherited.key(), Ask.DEPENDENCY);
        }
      }
    }
    drain();
  }

  private void demand(Key<?> key, String label, Site site) {
    if (find(key, Ask.DEPENDENCY) == null) {
      Node root = add(key, null);
      root.label = label;
      connect(root, missing(key), site, false);
    }
  }

  private Linked finish() {
    drain();
    Aliases.settle(graph.nodes);
    AliasOptions.move(graph);
    return graph;
  }

  private void drain() {
    for (; expanded < graph.nodes.size(); expanded++) {
      Node node = graph.nodes.get(expanded);
      Declaration declaration = node.declaration();
      if (declaration != null) {
        try {
          new Expansion(this, node, declaration).run();
        } catch (Unusable e) {
          unusable(node, e);
        } catch (WiringException e) {
          node.origin = new Origin.Broken();
          for (Problem problem : e.problems()) {
            report(Paths.leadingTo(node, problem), node);
          }
        } catch (LinkageError | TypeNotPresentException e) {
          unusable(node, Unusable.unreadable(node, e));
        }
      }
    }
  }

  /** Links one injection point. */
  Edge need(Node from, Need need, boolean deferred) {
    if (need.assisted() != null) {
      report(
          new Unusable(
                  "There is @Assisted on " + need.site() + ", but no factory gives it an argument.",
                  "Bind a factory interface with toAssistedFactory, and inject that.")
              .problem(Paths.to(from)),
          from);
    }
    int known = graph.nodes.size();
    Node to = find(need.key(), Ask.DEPENDENCY);
    if (to == null) {
      to = missing(need.key());
    }
    return connect(from, to, need.site(), deferred, known);
  }

  List<Input> needs(Node from, List<Need> needs) {
    List<Input> inputs = new ArrayList<>(needs.size() + 1);
    for (Need need : needs) {
      inputs.add(need(from, need, false));
    }
    return inputs;
  }

  /** Connects to the node that was added last. */
  Edge connect(Node from, Node to, Site site, boolean deferred) {
    return connect(from, to, site, deferred, graph.nodes.size() - 1);
  }

  /**
   * The edge discovers {@code to} if that was the first node added since there were {@code known}.
   */
  Edge connect(Node from, Node to, Site site, boolean deferred, int known) {
    Edge edge = new Edge(from, to, site, deferred);
    from.edges.add(edge);
    if (known < graph.nodes.size()
        && graph.nodes.get(known) == to
        && to != from
        && to.discoveredBy == null) {
      to.discoveredBy = edge;
    }
    return edge;
  }

  /** Returns the node that answers a key, adding it if need be, or null if nothing does. */
  @Nullable Node find(Key<?> key, Ask ask) {
    Node node = graph.node(key);
    if (node != null) {
      return node.origin instanceof Origin.Missing ? null : node;
    }
    Declaration binding = graph.catalog().bindings.get(key);
    if (binding != null) {
      return addShared(key, binding);
    }
    node = unanswered.contains(key) ? null : implied.link(key, ask);
    if (node == null) {
      unanswered.add(key);
    }
    return node;
  }

  /** Adds a node that builds a new object for a key, whatever the key's lifetime. */
  Node fresh(Key<?> key) {
    Node shared = graph.node(key);
    Declaration declaration = shared == null ? null : shared.declaration();
    if (declaration == null
        || declaration.recipe() instanceof Recipe.Instance
        || declaration.recipe() instanceof Recipe.Supplied) {
      declaration = implied.declarationToCreate(key);
    }
    Node node = add(key, declaration);
    node.fresh = true;
    created.add(key);
    return node;
  }

  Node contribution(Declaration declaration) {
    Node node = graph.contribution(declaration);
    if (node == null) {
      node = add(declaration.key(), declaration);
      node.label =
          declaration.key()
              + (declaration.mapKey() == null
                  ? " (contributed)"
                  : " (contributed as " + declaration.mapKey() + ")");
      graph.byContribution.put(declaration, node);
    }
    return node;
  }

  Node missing(Key<?> key) {
    Node node = graph.node(key);
    if (node == null) {
      node = addShared(key, null);
      node.origin = new Origin.Missing();
      node.kind = Graph.Kind.FACTORY;
    }
    return node;
  }

  Node addShared(Key<?> key, @Nullable Declaration declaration) {
    Node node = add(key, declaration);
    graph.byKey.put(key, node);
    return node;
  }

  Node add(Key<?> key, @Nullable Declaration declaration) {
    Node node = new Node(key, declaration);
    graph.nodes.add(node);
    return node;
  }

  void unusable(Node node, Unusable reason) {
    node.origin = new Origin.Broken();
    report(reason.problem(Paths.to(node)), node);
  }

  void report(@Nullable Problem problem, @Nullable Node node) {
    if (problem != null) {
      graph.findings.add(new Finding(problem, node));
    }
  }
}
