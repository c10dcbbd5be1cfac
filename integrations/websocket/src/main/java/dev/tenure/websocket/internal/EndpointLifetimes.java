package dev.tenure.websocket.internal;

import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.Rule;
import dev.tenure.websocket.PerMessage;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what an endpoint would keep too long, and what its messages could never be given. */
record EndpointLifetimes(Settings settings) implements Rule {
  private static final String ADDED_BY_SUBCLASSER = "added by the subclass of ";
  private static final String FROM_HANDSHAKE =
      "Copy what you need in a configurator's modifyHandshake, and read it from the session's user"
          + " properties.";

  /** For whom an object is built. */
  private enum Owner {
    CONNECTION,
    /** A singleton endpoint. The container's own check of captives covers what it keeps. */
    ENDPOINT_FOR_ALL,
    /** Any other singleton, whose providers may be meant for HTTP requests only. */
    APPLICATION,
    MESSAGE
  }

  /** A node, and the way to it from the endpoint. */
  private record Visit(
      Graph.Node node, Owner owner, Graph.@Nullable Edge edge, @Nullable Visit from) {}

  @Override
  public List<Problem> check(Graph graph) {
    Optional<Graph.Node> root = graph.node(Key.of(settings.type()));
    if (root.isEmpty()) {
      return List.of();
    }
    // A node is visited once for each owner, as what is harmless for one is not for another.
    Set<List<Object>> seen = new HashSet<>();
    Queue<Visit> queue = new ArrayDeque<>();
    List<Problem> problems = new ArrayList<>();
    queue.add(new Visit(root.get(), Owner.CONNECTION, null, null));
    for (Visit visit = queue.poll(); visit != null; visit = queue.poll()) {
      if (!seen.add(List.of(visit.node, visit.owner))) {
        continue;
      }
      Problem problem = problemWith(visit);
      if (problem != null) {
        problems.add(problem);
        continue;
      }
      for (Graph.Edge edge : visit.node.dependencies()) {
        Owner owner = ownerPast(visit, edge);
        if (owner != null) {
          queue.add(new Visit(edge.target(), owner, edge, visit));
        }
      }
    }
    return problems;
  }

  /** Returns null for an edge that a connection may never follow. */
  private static @Nullable Owner ownerPast(Visit visit, Graph.Edge edge) {
    if (visit.node.key().rawType() == PerMessage.class) {
      return edge.deferred() ? Owner.MESSAGE : null;
    }
    Owner holder = visit.owner;
    if (visit.node.lifetime() == Lifetime.SINGLETON) {
      holder = isEndpoint(visit) ? Owner.ENDPOINT_FOR_ALL : Owner.APPLICATION;
    }
    if (!edge.deferred()) {
      return holder;
    }
    return switch (holder) {
      case CONNECTION -> Owner.CONNECTION;
      case ENDPOINT_FOR_ALL -> Owner.MESSAGE;
      case APPLICATION, MESSAGE -> null;
    };
  }

  private @Nullable Problem problemWith(Visit visit) {
    Graph.Node node = visit.node;
    if (visit.owner == Owner.MESSAGE && isHttp(node)) {
      return ofUpgradeRequest(visit, " needs ", " for a message");
    }
    if (visit.owner != Owner.CONNECTION || isEndpoint(visit)) {
      return null;
    }
    if (node.kind() == Graph.Kind.SUPPLIED) {
      return ofUpgradeRequest(visit, " would keep ", "");
    }
    if (node.kind() == Graph.Kind.BUILT_IN && node.key().rawType() != Container.class) {
      return captive(visit, "a " + node.name());
    }
    if (node.lifetime() != Lifetime.PER_HTTP_REQUEST) {
      return null;
    }
    // PerMessage would be no cure for such as session state, which is made from the request.
    Visit supplied = httpBelow(visit);
    return supplied != null
        ? ofUpgradeRequest(supplied, " would keep ", "")
        : captive(visit, node.name() + " (PER_HTTP_REQUEST)");
  }

  private static @Nullable Visit httpBelow(Visit start) {
    Set<Graph.Node> seen = new HashSet<>();
    Queue<Visit> queue = new ArrayDeque<>(List.of(start));
    for (Visit visit = queue.poll(); visit != null; visit = queue.poll()) {
      if (isHttp(visit.node)) {
        return visit;
      }
      for (Graph.Edge edge : visit.node.dependencies()) {
        if (!edge.deferred() && seen.add(edge.target())) {
          queue.add(new Visit(edge.target(), visit.owner, edge, visit));
        }
      }
    }
    return null;
  }

  private static boolean isHttp(Graph.Node node) {
    Class<?> type = node.key().rawType();
    return node.kind() == Graph.Kind.SUPPLIED
        && (type == HttpServletRequest.class || type == HttpServletResponse.class);
  }

  /** Tells whether a node is the endpoint, under its own key or one that it is an alias of. */
  private static boolean isEndpoint(Visit visit) {
    for (Visit step = visit.from; step != null; step = step.from) {
      if (step.node.kind() != Graph.Kind.ALIAS) {
        return false;
      }
    }
    return true;
  }

  private Problem ofUpgradeRequest(Visit visit, String verb, String purpose) {
    return new Problem(
        "upgrade-request",
        settings.type().getSimpleName()
            + verb
            + visit.node.name()
            + purpose
            + ", but the upgrade request ends as the connection opens.",
        path(visit),
        FROM_HANDSHAKE);
  }

  private Problem captive(Visit visit, String what) {
    Visit first = visit;
    while (first.from != null && !isEndpoint(first.from)) {
      first = first.from;
    }
    Key<?> held = first.node.key();
    String name = settings.type().getSimpleName();
    return new Problem(
        "captive",
        name + " would keep " + what + " for a whole connection, and no message would commit it.",
        path(visit),
        // An interceptor is not injected by the endpoint, so PerMessage has no place to go.
        first.edge != null && first.edge.site().startsWith(ADDED_BY_SUBCLASSER)
            ? "Make "
                + held
                + " a singleton that takes per-request objects through a Provider, which then"
                + " follows the message."
            : "Inject PerMessage<" + held + "> into " + name + " instead.");
  }

  private List<String> path(Visit last) {
    Deque<String> lines = new ArrayDeque<>();
    for (Visit step = last; step != null && step.edge != null; step = step.from) {
      lines.addFirst("-> " + step.node.name() + ", " + step.edge.site());
    }
    lines.addFirst(settings.label());
    return List.copyOf(lines);
  }
}
