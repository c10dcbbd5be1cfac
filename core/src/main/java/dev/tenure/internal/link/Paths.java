package dev.tenure.internal.link;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.declare.Declaration;
import dev.tenure.internal.make.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Puts the way to a node into words. Plumbing nodes are left out. */
public final class Paths {
  private static final int SHOWN_AT_EACH_END = 8;

  private Paths() {}

  /** Returns the path of a problem with a node: how it is reached, and where it is bound. */
  public static List<String> to(Node node) {
    List<String> lines = new ArrayList<>();
    Edge edge = node.discoveredBy();
    if (edge != null) {
      lines.add(line(edge));
    }
    Declaration declaration = node.declaration();
    if (node.label != null || (declaration != null && declaration.source() != null)) {
      lines.add(node.describe());
    }
    return lines;
  }

  /** Returns one line from a root to an edge's end, such as {@code A -> B, field A.b}. */
  public static String line(Edge last) {
    List<String> names = new ArrayList<>();
    names.add(last.to().toString());
    Site site = last.site();
    for (Edge edge = last; edge != null; edge = edge.from().discoveredBy()) {
      Node from = edge.from();
      Edge before = from.discoveredBy();
      if (before == null) {
        Declaration declaration = from.declaration();
        names.add(
            declaration == null || declaration.source() == null
                ? from.toString()
                : from + " (" + declaration.source() + ")");
      } else if (from.kind() != null) {
        names.add(from.toString());
      } else if (names.size() == 1 && !from.isTask() && from.declaration() == null) {
        site = before.site();
      }
    }
    Collections.reverse(names);
    return String.join(" -> ", shorten(names, name -> name)) + ", " + site;
  }

  /** Returns a line for the start of a run of edges, and one for each step. */
  public static List<String> steps(List<Edge> edges) {
    List<Supplier<String>> lines = new ArrayList<>();
    lines.add(edges.get(0).from()::describe);
    Edge entered = null;
    for (Edge edge : edges) {
      entered = entered == null ? edge : entered;
      if (edge.to().kind() != null) {
        Site site = entered.site();
        lines.add(() -> "-> " + edge.to() + ", " + site);
        entered = null;
      }
    }
    // Wording a site may decode a stack trace, so only the lines that are shown are worded.
    return shorten(lines, Supplier::get);
  }

  /** Returns the keys from a root to a node. */
  public static List<Key<?>> chain(Node node) {
    List<Key<?>> keys = new ArrayList<>();
    keys.add(node.key());
    for (Edge edge = node.discoveredBy(); edge != null; edge = edge.from().discoveredBy()) {
      keys.add(edge.from().key());
    }
    Collections.reverse(keys);
    return keys;
  }

  private static <T> List<String> shorten(List<T> all, Function<T, String> wording) {
    int hidden = all.size() - 2 * SHOWN_AT_EACH_END;
    if (hidden < 2) {
      return all.stream().map(wording).toList();
    }
    List<String> shown = new ArrayList<>(shorten(all.subList(0, SHOWN_AT_EACH_END), wording));
    shown.add("(" + hidden + " more)");
    shown.addAll(shorten(all.subList(all.size() - SHOWN_AT_EACH_END, all.size()), wording));
    return shown;
  }

  /** Returns a problem of a node with the way to that node before its own path. */
  public static Problem leadingTo(Node node, Problem problem) {
    List<String> path = new ArrayList<>(to(node));
    path.addAll(problem.path());
    return new Problem(problem.code(), problem.claim(), path, problem.fix());
  }
}
