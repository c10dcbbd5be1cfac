package dev.tenure.internal.check;

import dev.tenure.Graph;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds options that could never take effect, so that none is silently ignored. */
final class Contradictions {
  private Contradictions() {}

  static void check(Linked graph, List<Finding> findings) {
    for (Node node : graph.nodes()) {
      Declaration declaration = node.declaration();
      if (declaration != null && !node.isFresh() && !(node.origin() instanceof Origin.Broken)) {
        Problem problem = problem(node, declaration);
        if (problem != null) {
          findings.add(new Finding(problem, node));
        }
      } else if (node.kind() == Graph.Kind.COLLECTION && node.isEager()) {
        findings.add(
            new Finding(
                invalid(
                    node,
                    "is eager, but a collection is made anew each time",
                    "Make its contributions eager."),
                node));
      }
    }
  }

  private static @Nullable Problem problem(Node node, Declaration declaration) {
    boolean given = node.kind() == Graph.Kind.INSTANCE || node.kind() == Graph.Kind.SUPPLIED;
    Node target = node.aliasTarget();
    if (target != null
        && (target.origin() instanceof Origin.Missing
            || target.origin() instanceof Origin.Broken)) {
      return null;
    }
    if (given && declaration.lifetime() != null && declaration.lifetime() != node.lifetime()) {
      return invalid(
          node,
          "is given ready, so it cannot be " + declaration.lifetime(),
          "Remove in(), or bind it with toFactory.");
    }
    if (node.isEager() && node.lifetime() != Lifetime.SINGLETON) {
      return invalid(
          node, "is eager, but it is " + node.lifetime(), "Add in(SINGLETON), or remove eager().");
    }
    if (declaration.outsideAScope() != null
        && (given || node.lifetime() != Lifetime.PER_HTTP_REQUEST || node.isPlainAlias())) {
      return invalid(
          node,
          "has mayBeCaptive(), but does not itself build an object for each request",
          "Move it to the binding that does, or remove it.");
    }
    if (!node.hooks().onClose.isEmpty()
        && (given || declaration.isUnowned())
        && !node.isDecorated()) {
      return invalid(
          node,
          "has an onClose hook, but Tenure never closes it",
          "Remove the hook, or let Tenure build and own the object.");
    }
    if (!node.hooks().onSuccess.isEmpty() && node.lifetime() == Lifetime.SINGLETON) {
      return invalid(
          node,
          "has an onSuccess hook, but a singleton belongs to no work that could succeed",
          "Make it PER_HTTP_REQUEST, or use afterUse.");
    }
    if (declaration.injectsMembers() && (target != null || node.kind() == Graph.Kind.SUPPLIED)) {
      return invalid(
          node,
          "has injectMembers(), but is neither an instance nor a factory's result",
          "Remove injectMembers().");
    }
    if (declaration.isUnowned() && target != null && isOwned(target)) {
      return invalid(
          node,
          "is unowned, but it is an alias of " + target + ", which Tenure owns",
          "Move unowned() to the binding of " + target + ".");
    }
    return null;
  }

  private static boolean isOwned(Node node) {
    Declaration declaration = node.declaration();
    return declaration != null
        && !declaration.isUnowned()
        && (node.kind() == Graph.Kind.CONSTRUCTOR || node.kind() == Graph.Kind.FACTORY);
  }

  private static Problem invalid(Node node, String claim, String fix) {
    return new Problem("invalid", node + " " + claim + ".", List.of(node.describe()), fix);
  }
}
