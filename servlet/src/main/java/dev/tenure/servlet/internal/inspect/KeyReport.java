package dev.tenure.servlet.internal.inspect;

import dev.tenure.Graph.Edge;
import dev.tenure.Graph.Kind;
import dev.tenure.Graph.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** Writes the answer to "who needs this key?". */
final class KeyReport {
  private static final int MAX_ITEMS = 100;
  private static final int MAX_SITES = 3;
  private static final int MAX_STEPS = 6;

  private final Html html;
  private final Names names;
  private final Rows rows;

  KeyReport(Html html, Names names, Rows rows) {
    this.html = html;
    this.names = names;
    this.rows = rows;
  }

  void write(String query, List<Node> routes) {
    List<Node> found = names.search(query);
    html.add("<section id=\"answer\" class=\"card\">\n<a class=\"clear\" href=\"?\">Clear</a>\n");
    if (found.isEmpty()) {
      html.add("<h2>Nothing matches “%s”</h2>\n", query)
          .add("<p class=\"empty\">Try a part of a class name, a qualifier or a path.</p>\n");
    } else if (found.size() > 1) {
      html.add("<h2>%s names match “%s”</h2>\n", found.size(), query);
      rows.list(found, MAX_ITEMS, "Type more of the name.");
    } else {
      report(found.get(0), routes);
    }
    html.add("</section>\n");
  }

  private void report(Node node, List<Node> routes) {
    if (node.kind() == Kind.CALL) {
      html.add("<h2>%s</h2>\n", names.of(node));
    } else {
      html.add("<h2>Who needs %s?</h2>\n", names.of(node))
          .add(
              "<p class=\"about\"><code>%s</code>, %s.</p>\n",
              Names.fullType(node), Rows.making(node.kind()));
      rows.row(node, List.of());
      dependents(node);
      routes(node, routes);
    }
    html.add("<h3>What it needs</h3>\n");
    Tree.write(html, rows, node);
  }

  private void dependents(Node node) {
    List<Node> dependents = node.dependents();
    html.add("<h3>Needed directly by</h3>\n");
    if (dependents.isEmpty()) {
      html.add("<p class=\"empty\">Nothing declares a need for it.</p>\n");
      return;
    }
    html.add("<ul id=\"dependents\" class=\"list\">\n");
    for (Node dependent : dependents.subList(0, Math.min(MAX_ITEMS, dependents.size()))) {
      html.add("<li>");
      rows.row(dependent, List.of());
      dependent.dependencies().stream()
          .filter(edge -> edge.target().equals(node))
          .map(Edge::site)
          .limit(MAX_SITES)
          .forEach(site -> html.add("<p class=\"site\">%s</p>", site));
      html.add("</li>\n");
    }
    html.add("</ul>\n").leftOut(dependents.size(), MAX_ITEMS, "Graph.whoNeeds lists them all.");
  }

  private void routes(Node node, List<Node> routes) {
    Map<Node, Node> nextStep = shortestWaysTo(node);
    List<Node> reaching = routes.stream().filter(nextStep::containsKey).toList();
    html.add("<h3>Reached from %s</h3>\n", Html.count(reaching.size(), "route"));
    if (reaching.isEmpty()) {
      html.add("<p class=\"empty\">No route declares a need for it.</p>\n");
      return;
    }
    html.add("<ul id=\"reaching\" class=\"list chains\">\n");
    for (Node route : reaching.subList(0, Math.min(MAX_ITEMS, reaching.size()))) {
      List<Node> chain = new ArrayList<>();
      for (Node step = route; step != null && !step.equals(node); step = nextStep.get(step)) {
        chain.add(step);
      }
      chain(chain, node);
    }
    html.add("</ul>\n").leftOut(reaching.size(), MAX_ITEMS, "Search for a path to see its tree.");
  }

  private void chain(List<Node> steps, Node end) {
    html.add("<li>");
    for (Node step : steps.subList(0, Math.min(MAX_STEPS, steps.size()))) {
      names.link(html, step);
      html.add(" → ");
    }
    if (steps.size() > MAX_STEPS) {
      html.add("%s more → ", steps.size() - MAX_STEPS);
    }
    html.add("<span class=\"name\">%s</span></li>\n", names.of(end));
  }

  /** Maps each node that reaches the target to its next step on a shortest way there. */
  private static Map<Node, Node> shortestWaysTo(Node target) {
    Map<Node, Node> nextStep = new HashMap<>();
    Queue<Node> queue = new ArrayDeque<>(List.of(target));
    while (!queue.isEmpty()) {
      Node needed = queue.remove();
      for (Node dependent : needed.dependents()) {
        if (!dependent.equals(target) && nextStep.putIfAbsent(dependent, needed) == null) {
          queue.add(dependent);
        }
      }
    }
    return nextStep;
  }
}
