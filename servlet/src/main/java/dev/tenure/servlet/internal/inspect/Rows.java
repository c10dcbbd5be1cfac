package dev.tenure.servlet.internal.inspect;

import dev.tenure.Graph.Kind;
import dev.tenure.Graph.Node;
import dev.tenure.Lifetime;
import java.util.List;

/** Writes one line about a node: its name, lifetime, closing and place. */
final class Rows {
  private final Html html;
  private final Names names;

  Rows(Html html, Names names) {
    this.html = html;
    this.names = names;
  }

  /** Writes a node's line, with remarks after its name. */
  void row(Node node, List<String> remarks) {
    boolean call = node.kind() == Kind.CALL;
    // The container and the scope are not built for anyone, whatever lifetime their nodes have.
    String lifetime = node.kind() == Kind.BUILT_IN ? "built in" : label(node.lifetime());
    html.add("<div class=\"row %s\"><span class=\"what\">", call ? "call" : style(lifetime));
    names.link(html, node);
    for (String remark : remarks) {
      html.add(" <span class=\"remark\">%s</span>", remark);
    }
    html.add("</span>");
    if (!call) {
      html.add(" <span class=\"facts\"><span class=\"lifetime\">%s</span>", lifetime);
      closing(node);
      html.add(" <span class=\"source\">%s</span></span>", source(node));
    }
    html.add("</div>\n");
  }

  /** Writes the first nodes of a list. */
  void list(List<Node> nodes, int limit, String advice) {
    html.add("<ul class=\"list\">\n");
    for (Node node : nodes.subList(0, Math.min(limit, nodes.size()))) {
      html.add("<li>");
      row(node, List.of());
      html.add("</li>");
    }
    html.add("</ul>\n").leftOut(nodes.size(), limit, advice);
  }

  void legend() {
    html.add("<dl class=\"legend\">\n");
    for (Lifetime lifetime : Lifetime.values()) {
      html.add(
          "<div class=\"%s\"><dt><span class=\"lifetime\">%s</span></dt><dd>%s</dd></div>\n",
          style(label(lifetime)), label(lifetime), meaning(lifetime));
    }
    html.add("</dl>\n");
  }

  private void closing(Node node) {
    switch (node.closing()) {
      case ALWAYS -> html.add(" <span class=\"closing closed\">closed</span>");
      case IF_CLOSEABLE -> html.add(" <span class=\"closing\">closed if closeable</span>");
      case NEVER ->
          html.add(
              " <span class=\"closing\">%s</span>",
              node.kind() == Kind.ALIAS ? "as its target" : "not closed");
    }
  }

  private static String source(Node node) {
    return node.source().orElse(node.kind() == Kind.BUILT_IN ? "tenure-core" : "implied");
  }

  static String making(Kind kind) {
    return switch (kind) {
      case CONSTRUCTOR -> "built by its constructor";
      case FACTORY -> "built by a factory";
      case INSTANCE -> "given as a ready instance";
      case ALIAS -> "another key for the same object";
      case SUPPLIED -> "supplied by the scope";
      case COLLECTION -> "collected from contributions";
      case BUILT_IN -> "built into Tenure";
      case INHERITED -> "inherited from the parent container";
      case CALL -> "a route";
    };
  }

  private static String style(String label) {
    return label.replace(' ', '-');
  }

  private static String label(Lifetime lifetime) {
    return switch (lifetime) {
      case SINGLETON -> "singleton";
      case PER_HTTP_REQUEST -> "per request";
      case PER_RESOLVE -> "per resolve";
      case PER_DEPENDENCY -> "per dependency";
    };
  }

  private static String meaning(Lifetime lifetime) {
    return switch (lifetime) {
      case SINGLETON -> "One for the application";
      case PER_HTTP_REQUEST -> "One for each request";
      case PER_RESOLVE -> "One for each handler call";
      case PER_DEPENDENCY -> "A new one wherever it is injected";
    };
  }
}
