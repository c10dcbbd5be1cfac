package dev.tenure.internal.check;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.link.Edge;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.link.Paths;
import dev.tenure.internal.reflect.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reports each key that nothing answers once, with the places that need it. */
final class MissingKeys {
  private static final int PATHS_SHOWN = 5;

  /** Looking for a near miss reads the whole graph, so only the first few get one. */
  private static final int HINTED = 25;

  private MissingKeys() {}

  static void check(Linked graph, List<Finding> findings) {
    Map<Node, List<Edge>> missing = new LinkedHashMap<>();
    for (Node node : graph.nodes()) {
      if (node.origin() instanceof Origin.Missing) {
        missing.put(node, new ArrayList<>());
      }
    }
    for (Node node : graph.nodes()) {
      for (Edge edge : node.edges()) {
        List<Edge> needers = missing.get(edge.to());
        if (needers != null) {
          needers.add(edge);
        }
      }
    }
    int count = 0;
    for (Map.Entry<Node, List<Edge>> entry : missing.entrySet()) {
      findings.add(
          new Finding(
              problem(graph, entry.getKey().key(), entry.getValue(), count++ < HINTED),
              entry.getKey()));
    }
  }

  private static Problem problem(Linked graph, Key<?> key, List<Edge> needers, boolean hinted) {
    List<String> paths = paths(needers);
    List<Declaration> namesakes = key.name().map(graph.catalog().byName()::get).orElse(List.of());
    if (!namesakes.isEmpty()) {
      Declaration namesake = namesakes.get(0);
      return new Problem(
          "wrong-type",
          "The binding named \""
              + key.name().orElseThrow()
              + "\" is of type "
              + Types.name(namesake.key().type())
              + ", not "
              + Types.name(key.type())
              + ".",
          paths,
          "It is bound at "
              + namesake.source()
              + ". Ask for that type or a supertype, or bind "
              + key
              + ".");
    }
    String hint = hinted ? NearMisses.hint(graph, key, needers) : null;
    return new Problem(
        "missing",
        "Nothing is bound to " + key + ".",
        paths,
        hint == null ? NearMisses.advice(key) : hint);
  }

  static List<String> paths(List<Edge> needers) {
    List<String> lines = new ArrayList<>();
    for (Edge edge : needers.subList(0, Math.min(PATHS_SHOWN, needers.size()))) {
      lines.add(Paths.line(edge));
    }
    if (needers.size() > PATHS_SHOWN) {
      lines.add("and " + (needers.size() - PATHS_SHOWN) + " more");
    }
    return lines;
  }
}
