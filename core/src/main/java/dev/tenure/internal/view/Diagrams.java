package dev.tenure.internal.view;

import dev.tenure.Graph;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a graph in the diagram languages. Deferred edges are dashed. */
final class Diagrams {
  private Diagrams() {}

  static String dot(Graph graph) {
    StringBuilder out = new StringBuilder("digraph tenure {\n  rankdir=LR;\n  node [shape=box];\n");
    Map<Graph.Node, String> ids = ids(graph);
    ids.forEach(
        (node, id) ->
            out.append(
                "  "
                    + id
                    + " [label=\""
                    + dotText(node.name())
                    + "\\n"
                    + caption(node)
                    + "\"];\n"));
    ids.forEach(
        (node, id) -> {
          for (Graph.Edge edge : node.dependencies()) {
            out.append(
                "  "
                    + id
                    + " -> "
                    + ids.get(edge.target())
                    + (edge.deferred() ? " [style=dashed];\n" : ";\n"));
          }
        });
    return out.append("}\n").toString();
  }

  static String mermaid(Graph graph) {
    StringBuilder out = new StringBuilder("flowchart LR\n");
    Map<Graph.Node, String> ids = ids(graph);
    ids.forEach(
        (node, id) ->
            out.append(
                "  " + id + "[\"" + mermaidText(node.name()) + "<br>" + caption(node) + "\"]\n"));
    ids.forEach(
        (node, id) -> {
          for (Graph.Edge edge : node.dependencies()) {
            out.append(
                "  " + id + (edge.deferred() ? " -.-> " : " --> ") + ids.get(edge.target()) + "\n");
          }
        });
    return out.toString();
  }

  private static Map<Graph.Node, String> ids(Graph graph) {
    Map<Graph.Node, String> ids = new LinkedHashMap<>();
    Stream.concat(graph.calls().stream(), graph.nodes().stream())
        .forEachOrdered(node -> ids.put(node, "n" + ids.size()));
    return ids;
  }

  private static String caption(Graph.Node node) {
    return node.kind() == Graph.Kind.CALL ? "CALL" : node.lifetime().name();
  }

  private static String dotText(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;")
        .replaceAll("\\R", " ");
  }

  private static String mermaidText(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (Character.isLetterOrDigit(c) || " .,/@()".indexOf(c) >= 0) {
                out.appendCodePoint(c);
              } else {
                out.append('#').append(c).append(';');
              }
            });
    return out.toString();
  }
}
