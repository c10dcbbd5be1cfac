package dev.tenure.internal.check;

import dev.tenure.Graph;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.link.Paths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the subclassers about the objects that Tenure does not construct. */
final class NotConstructed {
  private NotConstructed() {}

  static void check(Linked graph, List<Finding> findings) {
    if (graph.settings().subclassers().isEmpty()) {
      return;
    }
    for (Node node : graph.nodes()) {
      Class<?> type = declaredClass(node);
      if (type != null) {
        for (Problem problem : graph.settings().notConstructed(node.key(), type)) {
          findings.add(new Finding(Paths.leadingTo(node, problem), node));
        }
      }
    }
  }

  /** An override is left alone, since a test's mock is meant to do nothing more. */
  private static @Nullable Class<?> declaredClass(Node node) {
    Declaration declaration = node.declaration();
    if (declaration == null || declaration.isOverride()) {
      return null;
    } else if (node.origin() instanceof Origin.Ready ready) {
      return ready.value().getClass();
    }
    return node.kind() == Graph.Kind.FACTORY
            && node.origin() instanceof Origin.Made
            && !node.mayPassOn()
        ? node.key().rawType()
        : null;
  }
}
