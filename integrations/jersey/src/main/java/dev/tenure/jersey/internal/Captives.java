package dev.tenure.jersey.internal;

import dev.tenure.Graph;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the captives that Tenure's own check cannot see, since Jersey holds or gives them. */
final class Captives implements Rule {
  private final Catalog catalog;

  Captives(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public List<Problem> check(Graph graph) {
    List<Problem> problems = new ArrayList<>();
    for (Graph.Node node : graph.nodes()) {
      if (node.key().qualifierType().isEmpty()
          && catalog.roleOf(node.key().rawType()) == Role.PROVIDER) {
        problems.addAll(ofProvider(node));
      }
      if (node.lifetime() == Lifetime.SINGLETON && node.kind() != Graph.Kind.ALIAS) {
        List<String> path = parametersIn(node, new HashSet<>()).sorted().distinct().toList();
        if (!path.isEmpty()) {
          problems.add(
              new Problem(
                  "captive",
                  node + " (SINGLETON) would keep the parameters of its first request.",
                  path,
                  "Take them as parameters of a resource method."));
        }
      }
    }
    return problems;
  }

  /** Insists on a singleton, so that Tenure checks what the provider holds, and closes it. */
  static List<Problem> ofProvider(Graph.Node node) {
    return node.lifetime() == Lifetime.SINGLETON || node.kind() == Graph.Kind.INSTANCE
        ? List.of()
        : List.of(
            new Problem(
                "captive",
                "Jersey would keep " + node + " (" + node.lifetime() + ") for as long as it runs.",
                List.of(),
                "Make it a SINGLETON, with a Provider for each per-request object."));
  }

  /** Looks into what is built for this node alone. Tenure's own check covers the other kinds. */
  private Stream<String> parametersIn(Graph.Node node, Set<Graph.Node> seen) {
    Class<?> type = node.key().rawType();
    List<String> found = new ArrayList<>();
    if (node.key().qualifierType().isEmpty() && (catalog.has(type) || catalog.isFilled(type))) {
      Points.all(type).stream()
          .filter(point -> !Points.suitsAnyRequest(point))
          .forEach(point -> found.add(Points.describe(point)));
    }
    for (Graph.Edge edge : node.dependencies()) {
      Graph.Node target = edge.target();
      if (!edge.deferred() && target.lifetime() == Lifetime.PER_DEPENDENCY && seen.add(target)) {
        parametersIn(target, seen).forEach(found::add);
      }
    }
    return found.stream();
  }
}
