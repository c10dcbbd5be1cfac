package dev.tenure.servlet.internal.inspect;

import dev.tenure.Graph.Closing;
import dev.tenure.Graph.Edge;
import dev.tenure.Graph.Kind;
import dev.tenure.Graph.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes what one node needs, as a tree. Each node is expanded once, so diamonds and cycles cost
 * one line for each edge. Where a limit cuts the tree, the name's link leads on.
 */
final class Tree {
  private static final int MAX_DEPTH = 10;
  private static final int MAX_ROWS = 200;

  private final Html html;
  private final Rows rows;
  private final Set<Node> expanded = new HashSet<>();
  private final Set<Node> ancestors = new HashSet<>();
  private int rowsLeft = MAX_ROWS;

  private Tree(Html html, Rows rows) {
    this.html = html;
    this.rows = rows;
  }

  static void write(Html html, Rows rows, Node root) {
    if (root.dependencies().isEmpty()) {
      html.add("<p class=\"empty\">It needs nothing.</p>\n");
    } else {
      new Tree(html, rows).branches(root);
    }
  }

  private void branches(Node parent) {
    List<Edge> edges = parent.dependencies();
    // Rows are set aside before descending, so a large first branch cannot crowd out its siblings.
    int shown = Math.min(edges.size(), rowsLeft);
    rowsLeft -= shown;
    expanded.add(parent);
    ancestors.add(parent);
    html.add("<ul class=\"tree\">\n");
    for (Edge edge : edges.subList(0, shown)) {
      branch(edge, isPlainAlias(parent) ? pastAliases(edge.target()) : edge.target());
    }
    if (shown < edges.size()) {
      html.add("<li><div class=\"row more\">and %s more</div></li>\n", edges.size() - shown);
    }
    html.add("</ul>");
    ancestors.remove(parent);
  }

  /** Only the ends of a chain of aliases say anything about what is built. */
  private static Node pastAliases(Node first) {
    Node node = first;
    while (isPlainAlias(node)) {
      node = node.dependencies().get(0).target();
    }
    return node;
  }

  private static boolean isPlainAlias(Node node) {
    return node.kind() == Kind.ALIAS
        && node.closing() == Closing.NEVER
        && node.dependencies().size() == 1
        && !node.dependencies().get(0).deferred();
  }

  private void branch(Edge edge, Node node) {
    List<String> remarks = new ArrayList<>();
    if (edge.deferred()) {
      remarks.add("on demand");
    }
    if (node.kind() == Kind.ALIAS) {
      remarks.add("alias");
    }
    boolean descend = !node.dependencies().isEmpty();
    if (descend && expanded.contains(node)) {
      remarks.add(ancestors.contains(node) ? "cycle" : "see above");
      descend = false;
    } else if (descend && (ancestors.size() == MAX_DEPTH || rowsLeft == 0)) {
      remarks.add("follow the link for more");
      descend = false;
    }
    html.add("<li title=\"%s\">", edge.site());
    rows.row(node, remarks);
    if (descend) {
      branches(node);
    }
    html.add("</li>\n");
  }
}
