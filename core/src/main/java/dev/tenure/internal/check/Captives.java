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
  /** Aliases may form a loop, which is another check's to report. */
  private static final int MOST_ALIASES = 100;

  /** Whether the objects sought are those that may be captive, or the others. */
  private final boolean tolerated;

  private Captives(boolean tolerated) {
    this.tolerated = tolerated;
  }

  static void check(Linked graph, List<Finding> findings) {
    List<Node> all = graph.withDependencies();
    findings.addAll(new Captives(false).find(graph, all));
    if (needsWhatMayBeCaptive(all)) {
      for (Finding finding : new Captives(true).find(graph, all)) {
        graph.warnings().add(finding.problem());
      }
    }
  }

  private static boolean needsWhatMayBeCaptive(List<Node> all) {
    for (Node node : all) {
      for (Edge edge : node.edges()) {
        if (edge.to().outsideAScope() != null) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Finding> find(Linked graph, List<Node> all) {
    List<Finding> findings = new ArrayList<>();
    Map<Node, Edge> towardRequest = towardRequest(all);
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
    return findings;
  }

  /** For each shorter-lived node that leads to a request's object, the first edge on the way. */
  private Map<Node, Edge> towardRequest(List<Node> all) {
    Map<Node, List<Edge>> incoming = new HashMap<>();
    List<Edge> found = new ArrayList<>();
    for (Node node : all) {
      if (node.lifetime() == Lifetime.SINGLETON || belongsToRequest(node)) {
        continue;
      }
      for (Edge edge : node.edges()) {
        if (!edge.deferred()) {
          incoming.putIfAbsent(edge.to(), new ArrayList<>());
          (isSought(edge.to()) ? found : requireNonNull(incoming.get(edge.to()))).add(edge);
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

  private boolean leadsToRequest(Edge edge, Map<Node, Edge> towardRequest) {
    return !edge.deferred() && (isSought(edge.to()) || towardRequest.containsKey(edge.to()));
  }

  private boolean isSought(Node node) {
    return belongsToRequest(node) && tolerated == (node.outsideAScope() != null);
  }

  /** An alias of an object that may be captive is only a step on the way to it. */
  private static boolean belongsToRequest(Node node) {
    Node named = node;
    for (int hops = 0; named.isPlainAlias() && hops < MOST_ALIASES; hops++) {
      named = requireNonNull(named.aliasTarget());
    }
    return (node.lifetime() == Lifetime.PER_HTTP_REQUEST
            && (named == node || named.outsideAScope() == null))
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
