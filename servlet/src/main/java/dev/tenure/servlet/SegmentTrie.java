package dev.tenure.servlet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The default router: one node for each segment. A match allocates only the variables' values. */
final class SegmentTrie<T> implements Router<T> {
  private final Node<T> root = new Node<>("");

  @Override
  public void add(String verb, String pattern, T target) {
    if (!pattern.startsWith("/")) {
      throw new IllegalArgumentException("The path " + pattern + " does not start with a slash.");
    }
    Node<T> node = root;
    for (String segment : pattern.substring(1).split("/", -1)) {
      node = node.child(segment);
    }
    if (node.routes.putIfAbsent(verb, new Match<>(target, List.of())) != null) {
      throw new IllegalArgumentException(verb + " " + pattern + " already has a route.");
    }
  }

  @Override
  public @Nullable Match<T> match(String verb, String path) {
    Node<T> leaf = find(root, verb, path, 1);
    Match<T> route = leaf == null ? null : leaf.routes.get(verb);
    if (leaf == null || route == null || leaf.variables == 0) {
      return route;
    }
    String[] values = new String[leaf.variables];
    int start = 1;
    int found = 0;
    for (int position = 0; found < values.length; position++) {
      char kind = leaf.shape.charAt(position);
      int end = kind == Node.REST ? path.length() : endOfSegment(path, start);
      if (kind != Node.LITERAL) {
        values[found++] = path.substring(start, end);
      }
      start = end + 1;
    }
    return new Match<>(route.target(), List.of(values));
  }

  private static <T> @Nullable Node<T> find(
      @Nullable Node<T> node, String verb, String path, int start) {
    if (node == null) {
      return null;
    }
    if (start > path.length()) {
      return node.routes.containsKey(verb) ? node : null;
    }
    int end = endOfSegment(path, start);
    Node<T> found = find(node.literals.get(path, start, end), verb, path, end + 1);
    if (found == null && end > start) {
      found = find(node.variable, verb, path, end + 1);
    }
    return found != null ? found : find(node.rest, verb, path, path.length() + 1);
  }

  @Override
  public Set<String> verbs(String path) {
    Set<String> verbs = new TreeSet<>();
    collect(root, path, 1, verbs);
    return verbs;
  }

  private static void collect(@Nullable Node<?> node, String path, int start, Set<String> verbs) {
    if (node == null) {
      return;
    }
    if (start > path.length()) {
      verbs.addAll(node.routes.keySet());
      return;
    }
    int end = endOfSegment(path, start);
    collect(node.literals.get(path, start, end), path, end + 1, verbs);
    if (end > start) {
      collect(node.variable, path, end + 1, verbs);
    }
    collect(node.rest, path, path.length() + 1, verbs);
  }

  private static int endOfSegment(String path, int start) {
    int slash = path.indexOf('/', start);
    return slash < 0 ? path.length() : slash;
  }

  private static final class Node<T> {
    static final char LITERAL = 'l';
    static final char VARIABLE = 'v';
    static final char REST = 'r';

    /** The kind of each segment that leads here. */
    final String shape;

    final int variables;
    final Map<String, Match<T>> routes = new HashMap<>(4);
    final SegmentTable<Node<T>> literals = new SegmentTable<>();
    @Nullable Node<T> variable;
    @Nullable Node<T> rest;

    Node(String shape) {
      this.shape = shape;
      this.variables = shape.replace(String.valueOf(LITERAL), "").length();
    }

    Node<T> child(String segment) {
      if (segment.startsWith("{*")) {
        if (rest == null) {
          rest = new Node<>(shape + REST);
        }
        return rest;
      }
      if (segment.startsWith("{")) {
        if (variable == null) {
          variable = new Node<>(shape + VARIABLE);
        }
        return variable;
      }
      Node<T> child = literals.get(segment, 0, segment.length());
      if (child == null) {
        child = new Node<>(shape + LITERAL);
        literals.add(segment, child);
      }
      return child;
    }
  }
}
