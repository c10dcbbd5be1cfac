package dev.tenure.servlet.internal.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.Graph;
import dev.tenure.Graph.Node;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Gives each node a name of its own, which is both shown and searched for. Classes of two packages
 * may share a simple name, so the later one is numbered.
 */
final class Names {
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<Node, String> names = new HashMap<>();

  Names(Graph graph) {
    Map<String, Integer> uses = new HashMap<>();
    for (List<Node> group : List.of(graph.nodes(), graph.calls())) {
      for (Node node : group) {
        // A text field drops line breaks, and a search ignores the spaces around it.
        String plain = Html.shorten(node.name().replaceAll("\\p{Cc}", "\uFFFD").strip());
        String name = plain;
        while (nodes.putIfAbsent(name, node) != null) {
          name = Html.shorten(plain + " #" + (uses.merge(plain, 1, Integer::sum) + 1));
        }
        names.put(node, name);
      }
    }
  }

  String of(Node node) {
    return Objects.requireNonNull(names.get(node));
  }

  /** Writes a node's name as a link to its own report, relative to the page. */
  void link(Html html, Node node) {
    html.add(
        "<a class=\"name\" href=\"?key=%s\">%s</a>",
        new Html.Whole(URLEncoder.encode(of(node), UTF_8)), of(node));
  }

  /** Finds the node of exactly this name, or else all whose name or full type contains it. */
  List<Node> search(String query) {
    Node exact = nodes.get(query);
    if (exact != null) {
      return List.of(exact);
    }
    String wanted = fold(query);
    return nodes.values().stream()
        .filter(node -> fold(of(node)).contains(wanted) || fold(fullType(node)).contains(wanted))
        .toList();
  }

  /** Returns a binding's type with its package, and nothing for a route. */
  static String fullType(Node node) {
    return node.kind() == Graph.Kind.CALL ? "" : node.key().type().getTypeName().replace('$', '.');
  }

  private static String fold(String text) {
    return text.toLowerCase(Locale.ROOT).replace('$', '.');
  }
}
