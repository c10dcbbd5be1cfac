package dev.tenure.guice.internal;

import dev.tenure.Scope;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Enumeration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The request attributes that give request-scoped keys their objects. Each is named after its key.
 * One that the scope would pass over is refused.
 */
final class Seeds {
  private final Map<String, Seedable> accepted = new ConcurrentHashMap<>();
  private final Map<String, Node> refused = new ConcurrentHashMap<>();

  /**
   * A key that takes seeds.
   *
   * @param seed the attribute that the application sets
   * @param given the attribute that has what the scope keeps, once there is such a thing
   */
  record Seedable(Node node, String seed, String given) {
    @Nullable Object take(ServletRequest request, Supplier<@Nullable Object> build) {
      Object object = request.getAttribute(seed);
      if (object == null) {
        object = build.get();
      }
      request.setAttribute(given, Optional.ofNullable(object));
      return object;
    }
  }

  Seedable accept(Node node) {
    String name = node.key.toString();
    Seedable seedable = new Seedable(node, name, "dev.tenure.guice.given." + name);
    accepted.put(name, seedable);
    return seedable;
  }

  void refuse(Node node) {
    refused.put(node.key.toString(), node);
  }

  /** Checks what was set before the request came to the modules' filters. */
  void checkAll(ServletRequest request) {
    for (Enumeration<String> names = request.getAttributeNames(); names.hasMoreElements(); ) {
      requireSeedable(names.nextElement());
    }
  }

  /** Checks an attribute that is about to be set. */
  void check(ServletRequest request, Scope scope, String name, Object value) {
    requireSeedable(name);
    Seedable seedable = accepted.get(name);
    if (seedable != null
        && request.getAttribute(seedable.given) instanceof Optional<?> given
        && !given.equals(Optional.of(value))
        && !repeatsTheFilters(scope)) {
      throw new IllegalStateException(
          seedable.node
              + " cannot be seeded now, because this request has already used another. Seed it"
              + " once, before its first use.");
    }
  }

  /** A wrapper from an earlier dispatch would not know the type of this one. */
  private static boolean repeatsTheFilters(Scope scope) {
    if (!scope.isOpen()) {
      return true;
    }
    DispatcherType type = scope.resolve(HttpServletRequest.class).getDispatcherType();
    return type == DispatcherType.ASYNC || type == DispatcherType.ERROR;
  }

  private void requireSeedable(String name) {
    Node node = refused.get(name);
    if (node != null) {
      throw new IllegalStateException(
          node
              + " cannot be seeded, because it is bound to its own constructor and has"
              + " dependencies. Bind it with a @Provides @RequestScoped method.");
    }
  }
}
