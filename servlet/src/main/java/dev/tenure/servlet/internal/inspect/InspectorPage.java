package dev.tenure.servlet.internal.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.Graph;
import dev.tenure.Graph.Node;
import dev.tenure.Problem;
import dev.tenure.servlet.internal.guard.RouteGuard;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The inspector: one page about a graph's routes and bindings. It shows names and places but no
 * object, has no script, and loads nothing. Its links are relative, so it works at any path.
 */
public final class InspectorPage {
  private static final String STYLE = readStyle();

  /** The {@code Content-Security-Policy} header to send: it allows only the page's own style. */
  public static final String CONTENT_SECURITY_POLICY =
      "default-src 'none'; style-src 'sha256-"
          + sha256(STYLE)
          + "'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private static final int MAX_ROUTES = 500;
  private static final int MAX_OPEN_ROUTES = 25;
  private static final int MAX_BINDINGS = 300;
  private static final int MAX_WARNINGS = 50;
  private static final int MAX_PLACES = 6;

  /** The length of the page past which a route is a link to its tree, not the tree itself. */
  private static final int MAX_LENGTH_WITH_TREES = 500_000;

  private static final Comparator<Node> BY_PATH =
      Comparator.comparing((Node route) -> route.name().substring(route.name().indexOf(' ') + 1))
          .thenComparing(Node::name);

  private static final String SEARCH = "Search for one by a part of its name.";

  private final Html html = new Html();
  private final Graph graph;
  private final Names names;
  private final Rows rows;
  private final List<Node> routes;
  private final List<Node> listedRoutes;

  private final Map<String, List<RouteGuard>> guards;

  private InspectorPage(Graph graph, Map<String, List<RouteGuard>> guards) {
    this.guards = guards;
    this.graph = graph;
    this.names = new Names(graph);
    this.rows = new Rows(html, names);
    this.routes = graph.calls().stream().sorted(BY_PATH).toList();
    this.listedRoutes = routes.subList(0, Math.min(MAX_ROUTES, routes.size()));
  }

  /**
   * Returns the page as HTML, to be sent as UTF-8. Its size is bounded whatever the graph's.
   *
   * @param graph has a call for each route
   * @param guards by the name of their route
   * @param openScopes the count to show
   * @param selectedKey the query parameter {@code key}: all or part of a binding's or route's name
   */
  public static String render(
      Graph graph,
      Map<String, List<RouteGuard>> guards,
      int openScopes,
      @Nullable String selectedKey) {
    return new InspectorPage(graph, guards)
        .page(openScopes, selectedKey == null ? "" : selectedKey.strip());
  }

  private String page(int openScopes, String query) {
    header(openScopes);
    html.add("<div class=\"columns\">\n");
    sidebar(query);
    html.add("<main>\n");
    if (!query.isEmpty()) {
      new KeyReport(html, names, rows).write(query, routes);
    }
    warnings();
    routes(query.isEmpty() && listedRoutes.size() <= MAX_OPEN_ROUTES);
    if (!graph.justInTime().isEmpty()) {
      html.add(
          "<h2 class=\"part\">First met after start-up</h2>\n<section id=\"just-in-time\" class=\"card\">\n");
      rows.list(graph.justInTime(), MAX_BINDINGS, SEARCH);
      html.add("</section>\n");
    }
    html.add("<h2 class=\"part\">Bindings</h2>\n<section id=\"bindings\" class=\"card\">\n");
    if (graph.nodes().isEmpty()) {
      html.add("<p class=\"empty\">Nothing is bound.</p>\n");
    }
    rows.list(graph.nodes(), MAX_BINDINGS, SEARCH);
    return html.add("</section>\n</main>\n</div>\n</body>\n</html>\n").toString();
  }

  private void header(int openScopes) {
    html.add(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="robots" content="noindex">
            <title>Tenure inspector</title>
            <link rel="icon" href="data:,">
            """)
        .add("<style>" + STYLE + "</style>\n")
        .add(
            """
            </head>
            <body>
            <header>
            <h1><a href="?">Tenure <span>inspector</span></a></h1>
            <dl class="counts">
            <div><dt>Routes</dt><dd id="route-count">%s</dd></div>
            <div><dt>Bindings</dt><dd id="binding-count">%s</dd></div>
            <div><dt>Open scopes</dt><dd id="open-scopes">%s</dd></div>
            </dl>
            </header>
            """,
            graph.calls().size(), graph.nodes().size(), openScopes);
  }

  private void sidebar(String query) {
    html.add(
        """
        <aside>
        <form method="get" role="search">
        <label for="key">Who needs this key?</label>
        <div><input id="key" name="key" type="search" value="%s" placeholder="A class or a name" \
        autocomplete="off" autocapitalize="off" spellcheck="false"><button>Find</button></div>
        </form>
        <h2>Lifetimes</h2>
        """,
        query);
    rows.legend();
    if (!listedRoutes.isEmpty()) {
      html.add("<nav aria-label=\"Routes\">\n<h2>Go to</h2>\n");
      for (int i = 0; i < listedRoutes.size(); i++) {
        html.add("<a href=\"#route-%s\">", i + 1);
        routeName(listedRoutes.get(i));
        html.add("</a>\n");
      }
      html.add("</nav>\n");
    }
    html.add("</aside>\n");
  }

  private void warnings() {
    List<Problem> warnings = graph.warnings();
    if (warnings.isEmpty()) {
      return;
    }
    html.add("<h2 class=\"part\">Warnings</h2>\n<section id=\"warnings\">\n");
    for (Problem warning : warnings.subList(0, Math.min(MAX_WARNINGS, warnings.size()))) {
      html.add(
          "<div class=\"card\">\n<p><code>%s</code> %s</p>\n", warning.code(), warning.claim());
      for (String line : warning.path().subList(0, Math.min(MAX_PLACES, warning.path().size()))) {
        html.add("<p class=\"source\">%s</p>\n", line);
      }
      html.add("<p class=\"about\">%s</p>\n</div>\n", warning.fix());
    }
    html.leftOut(warnings.size(), MAX_WARNINGS, "The log has them all.");
    html.add("</section>\n");
  }

  private void routes(boolean open) {
    html.add("<h2 class=\"part\">Routes, and what each builds</h2>\n");
    if (listedRoutes.isEmpty()) {
      html.add("<p class=\"card empty\">There are no routes.</p>\n");
    }
    for (int i = 0; i < listedRoutes.size(); i++) {
      Node route = listedRoutes.get(i);
      html.add("<details id=\"route-%s\" class=\"card route\"%s>", i + 1, open ? " open" : "");
      html.add("<summary>");
      routeName(route);
      html.add("</summary>\n");
      guards.getOrDefault(route.name(), List.of()).forEach(this::guard);
      if (html.length() < MAX_LENGTH_WITH_TREES) {
        Tree.write(html, rows, route);
      } else {
        rows.row(route, List.of("follow the link for its tree"));
      }
      html.add("</details>\n");
    }
    html.leftOut(graph.calls().size(), MAX_ROUTES, SEARCH);
  }

  private void guard(RouteGuard guard) {
    Node node = guard.key() == null ? null : graph.node(guard.key()).orElse(null);
    if (node == null) {
      html.add(
          "<div class=\"row call\"><span class=\"what\">%s <span class=\"remark\">guard</span></span></div>\n",
          guard.label());
    } else {
      rows.row(node, List.of("guard"));
      if (!node.dependencies().isEmpty() && html.length() < MAX_LENGTH_WITH_TREES) {
        Tree.write(html, rows, node);
      }
    }
  }

  private void routeName(Node route) {
    String[] words = names.of(route).split(" ", 2);
    html.add(
        "<span class=\"verb\">%s</span> <span class=\"path\">%s</span>",
        words[0], words.length == 2 ? words[1] : "");
  }

  private static String readStyle() {
    try (InputStream in = InspectorPage.class.getResourceAsStream("inspector.css")) {
      byte[] bytes = Objects.requireNonNull(in, "inspector.css").readAllBytes();
      // A browser hashes the style after it has turned each CRLF into LF.
      return new String(bytes, UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }
}
