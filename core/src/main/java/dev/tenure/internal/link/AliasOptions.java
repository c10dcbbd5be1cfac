package dev.tenure.internal.link;

import static java.util.Objects.requireNonNull;

import dev.tenure.Lifetime;
import dev.tenure.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves an alias's hooks and configurators to the object that it shares with its target, so that
 * they apply whichever key the object is reached by. Decorators, and what follows them, stay.
 */
final class AliasOptions {
  private AliasOptions() {}

  static void move(Linked graph) {
    List<Node> aliases = new ArrayList<>();
    for (Node node : graph.nodes) {
      if (speaksForItsObject(node)
          && (node.configurators > 0 || node.hooks.needOwner() || !node.hooks.afterUse.isEmpty())) {
        aliases.add(node);
      }
    }
    if (aliases.isEmpty()) {
      return;
    }
    Set<Node> own = new HashSet<>(graph.nodes);
    Set<Node> pending = new HashSet<>(aliases);
    for (Node alias : BuildOrder.of(graph.nodes, false)) {
      Node heir = pending.contains(alias) ? heirOf(alias) : null;
      if (heir != null && !(own.contains(heir) && mayChange(heir, alias, graph))) {
        warnOfStaying(alias, heir, graph);
      } else if (heir != null) {
        warnOfRivals(alias, heir, graph);
        alias.heir = heir;
        heir.hooks.afterUse.addAll(alias.hooks.afterUse);
        if (alias.hooks.needOwner()) {
          heir.hookedAliases.add(alias);
        }
        moveConfigurators(alias, heir, graph);
      }
    }
  }

  private static void warnOfStaying(Node alias, Node heir, Linked graph) {
    if (!alias.hooks.onSuccess.isEmpty()) {
      graph
          .warnings()
          .add(
              new Problem(
                  "ignored",
                  "The onSuccess hook of "
                      + alias
                      + " runs only when the object is asked for by that key, since "
                      + heir
                      + " was bound earlier.",
                  List.of(alias.describe()),
                  "Move the hook to the binding of " + heir + "."));
    }
  }

  /** Two method references cannot be compared, and a copy would commit twice. */
  private static void warnOfRivals(Node alias, Node heir, Linked graph) {
    for (Node rival : heir.hookedAliases) {
      if (!alias.hooks.onSuccess.isEmpty() && !rival.hooks.onSuccess.isEmpty()) {
        graph
            .warnings()
            .add(
                new Problem(
                    "duplicate",
                    rival
                        + " and "
                        + alias
                        + " are one "
                        + heir
                        + ", so the onSuccess hooks of both run on it.",
                    List.of(rival.describe(), alias.describe()),
                    "Put the hooks on one binding, each once."));
        return;
      }
    }
  }

  /** A further name for a qualified key, with no lifetime stated, speaks only for its own users. */
  private static boolean speaksForItsObject(Node alias) {
    Node target = alias.aliasTarget();
    return target != null
        && alias.origin instanceof Origin.Made
        && alias.lifetime != Lifetime.PER_DEPENDENCY
        && (target.key().qualifierType().isEmpty()
            || requireNonNull(alias.declaration()).lifetime() != null);
  }

  /** Returns the node that makes and keeps the alias's object, if that is another. */
  private static @Nullable Node heirOf(Node alias) {
    Set<Node> seen = new HashSet<>(List.of(alias));
    Node heir = requireNonNull(alias.aliasTarget());
    while (heir.isPlainAlias() && seen.add(heir)) {
      heir = requireNonNull(heir.aliasTarget());
    }
    boolean built = heir.origin instanceof Origin.Made || heir.origin instanceof Origin.Assisted;
    return built && heir.lifetime == alias.lifetime && !seen.contains(heir) ? heir : null;
  }

  /** A child's alias must not change a parent's binding, which would make two objects of one. */
  private static boolean mayChange(Node heir, Node alias, Linked graph) {
    Node aliasInParent = graph.inParent(alias);
    return graph.inParent(heir) == null
        || heir.level == graph.level
        || (aliasInParent != null && aliasInParent.heir == graph.inParent(heir));
  }

  private static void moveConfigurators(Node alias, Node heir, Linked graph) {
    for (; alias.configurators > 0; alias.configurators--) {
      Origin.Made stage = alias.stages.get(0);
      if (needs(stage, heir)) {
        graph
            .warnings()
            .add(
                new Problem(
                    "ignored",
                    "A configurator of "
                        + alias
                        + " needs "
                        + heir
                        + " itself, so it runs only when the object is asked for as "
                        + alias
                        + ".",
                    List.of(alias.describe()),
                    "Give the configurator a Provider, or do its work in an eager singleton."));
        return;
      }
      List<Input> inputs = new ArrayList<>();
      for (Input input : stage.inputs()) {
        if (input instanceof Edge edge) {
          Edge moved = new Edge(heir, edge.to(), edge.site(), edge.deferred());
          alias.edges.remove(edge);
          heir.edges.add(moved);
          heir.movedEdges++;
          inputs.add(moved);
        } else {
          inputs.add(input);
        }
      }
      alias.stages.remove(0);
      heir.stages.add(new Origin.Made(stage.maker(), inputs, stage.result(), null));
    }
  }

  private static boolean needs(Origin.Made stage, Node target) {
    Set<Node> seen = new HashSet<>();
    Deque<Input> pending = new ArrayDeque<>(stage.inputs());
    for (Input input = pending.poll(); input != null; input = pending.poll()) {
      if (input instanceof Edge edge && !edge.deferred() && seen.add(edge.to())) {
        pending.addAll(edge.to().edges);
      }
    }
    return seen.contains(target);
  }
}
