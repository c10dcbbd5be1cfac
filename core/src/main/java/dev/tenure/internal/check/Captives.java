package dev.tenure.internal.check;

import static java.util.Objects.requireNonNull;

import dev.tenure.Graph;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.Scope;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.link.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds singletons that would keep something of one request. */
final class Captives {
  private Captives() {}

  static void check(Linked graph, List<Finding> findings) {
    Map<Node, Edge> towardRequest = towardRequest(graph);
    for (Node node : graph.nodes()) {
      if (node.lifetime() == Lifetime.SINGLETON) {
        Set<Node> reported = new HashSet<>();
        for (Edge edge : node.edges()) {
          if (leadsToRequest(edge, towardRequest) && reported.add(edge.to())) {
            findings.add(new Finding(problem(edge, towardRequest), node));
          }
        }
      }
    }
  }

  /** For each shorter-lived node that leads to a request's object, the first edge on the way. */
  private static Map<Node, Edge> towardRequest(Linked graph) {
    Map<Node, List<Edge>> incoming = new HashMap<>();
    List<Edge> found = new ArrayList<>();
    for (Node node : graph.withDependencies()) {
      if (node.lifetime() == Lifetime.SINGLETON || belongsToRequest(node)) {
        continue;
      }
      for (Edge edge : node.edges()) {
        if (!edge.deferred()) {
          incoming.putIfAbsent(edge.to(), new ArrayList<>());
          (belongsToRequest(edge.to()) ? found : requireNonNull(incoming.get(edge.to()))).add(edge);
        }
      }
    }
    Map<Node, Edge> firstEdges = new HashMap<>();
    for (int i = 0; i < found.size(); i++) {
      Edge edge = found.get(i);
      if (firstEdges.putIfAbsent(edge.from(), edge) == null) {
        found.addAll(incoming.getOrDefault(edge.from(), List.of()));
      }
    }
    return firstEdges;
  }

  private static boolean leadsToRequest(Edge edge, Map<Node, Edge> towardRequest) {
    return !edge.deferred()
        && (belongsToRequest(edge.to()) || towardRequest.containsKey(edge.to()));
  }

  private static boolean belongsToRequest(Node node) {
    return node.lifetime() == Lifetime.PER_HTTP_REQUEST
        || (node.origin() instanceof Origin.Context context && context.type() == Scope.class);
  }

  private static Problem problem(Edge first, Map<Node, Edge> towardRequest) {
    List<Edge> path = new ArrayList<>();
    for (Edge edge = first; edge != null; edge = towardRequest.get(edge.to())) {
      path.add(edge);
    }
    Node holder = first.from();
    Node captive = path.get(path.size() - 1).to();
    String lifetime =
        captive.kind() == Graph.Kind.SUPPLIED ? "supplied by the scope" : "PER_HTTP_REQUEST";
    String fix =
        holder.aliasTarget() == first.to()
            ? "Remove in(SINGLETON) from " + holder + "."
            : "Inject "
                + first.to().key().asProvider()
                + " into "
                + holder
                + (holder.isTask() ? "." : ", or make " + holder + " PER_HTTP_REQUEST.");
    return new Problem(
        "captive",
        holder
            + " (SINGLETON) would keep "
            + captive
            + " ("
            + lifetime
            + ") after its request ends.",
        Paths.steps(path),
        fix);
  }
}
