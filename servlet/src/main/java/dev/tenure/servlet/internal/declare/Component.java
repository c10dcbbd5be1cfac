package dev.tenure.servlet.internal.declare;

import static dev.tenure.Lifetime.SINGLETON;

import dev.tenure.Binder;
import dev.tenure.Key;
import java.util.ArrayList;
import java.util.List;

/**
 * A plain servlet or filter that the container builds.
 *
 * @param kind {@code Servlet} or {@code Filter}
 * @param place where it was first mapped
 */
public record Component<T>(
    Class<T> kind, Class<? extends T> type, List<String> urlPatterns, String place) {
  /** Returns the key of the one instance. */
  public Key<T> key() {
    return Key.of(kind, type.getName());
  }

  /** Binds the instance as a singleton, so that the checks catch a request's object in it. */
  void declare(Binder binder) {
    binder.require(Key.of(type));
    binder.bind(key()).toFactory(type, built -> built).in(SINGLETON).declaredAt(place);
  }

  Component<T> and(String urlPattern) {
    List<String> all = new ArrayList<>(urlPatterns);
    all.add(urlPattern);
    return new Component<>(kind, type, List.copyOf(all), place);
  }

  static boolean isUrlPattern(String pattern) {
    if (pattern.startsWith("*.")) {
      return !pattern.contains("/");
    }
    String fixed = pattern.endsWith("/*") ? pattern.substring(0, pattern.length() - 1) : pattern;
    return pattern.isEmpty() || (fixed.startsWith("/") && !fixed.contains("*"));
  }
}
