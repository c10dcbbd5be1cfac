package dev.tenure.servlet;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the route of a request. One thread adds all routes at start-up; then many threads match.
 * {@code HEAD}, {@code OPTIONS}, 405 and trailing slashes are derived from its answers.
 *
 * @param <T> what a route leads to
 */
public interface Router<T> {
  /**
   * Returns an empty default router, whose cost depends on the path's length and not on the number
   * of routes. From left to right, a literal segment beats a variable, which beats the rest of the
   * path. A variable never matches an empty segment; the rest of the path may be empty.
   */
  static <T> Router<T> trie() {
    return new SegmentTrie<>();
  }

  /**
   * Adds a route. A {@link WebApp} adds only valid ones that do not conflict.
   *
   * @param pattern a path that starts with a slash, as {@link Route#path} describes
   * @throws IllegalArgumentException if the router cannot take the route
   */
  void add(String verb, String pattern, T target);

  /**
   * Returns the best route with this verb, or null.
   *
   * @param path the decoded path within the context; it starts with a slash
   */
  @Nullable Match<T> match(String verb, String path);

  /** Returns the verbs for which {@link #match} finds a route. */
  Set<String> verbs(String path);

  /**
   * A route that matched.
   *
   * @param <T> what a route leads to
   * @param target as it was given to {@link #add}
   * @param values one for each of the pattern's variables, from left to right
   */
  record Match<T>(T target, List<String> values) {}
}
