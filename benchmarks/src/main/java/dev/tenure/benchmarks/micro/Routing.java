package dev.tenure.benchmarks.micro;

import dev.tenure.servlet.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Matches requests that are drawn at random from all routes; their paths are alike in length. */
@State(Scope.Thread)
public class Routing extends Defaults {
  private record Route(String verb, String path) {}

  private static final int REQUESTS = 4096;

  private static final List<Route> RESOURCE =
      List.of(
          new Route("GET", ""),
          new Route("POST", ""),
          new Route("GET", "/{id}"),
          new Route("DELETE", "/{id}"),
          new Route("GET", "/{id}/notes/{note}"));

  @Param({"10", "1000"})
  public int routes;

  private final Router<Route> router = Router.trie();
  private final Route[] requests = new Route[REQUESTS];
  private int next;

  @Setup
  public void addRoutes() {
    Random random = new Random(1);
    List<Route> all = new ArrayList<>();
    while (all.size() < routes) {
      StringBuilder prefix = new StringBuilder("/api/");
      random.ints(8, 'a', 'z' + 1).forEach(prefix::appendCodePoint);
      RESOURCE.forEach(route -> all.add(new Route(route.verb, prefix + route.path)));
    }
    all.forEach(route -> router.add(route.verb, route.path, route));

    for (int i = 0; i < REQUESTS; i++) {
      Route route = all.get(random.nextInt(routes));
      // Every request has a string of its own, as in a server.
      String path = String.valueOf(route.path.replaceAll("\\{\\w+}", "4711").toCharArray());
      requests[i] = new Route(route.verb, path);
      Router.Match<Route> match = router.match(route.verb, path);
      if (match == null || !match.target().equals(route)) {
        throw new IllegalStateException(requests[i] + " matched " + match);
      }
    }
  }

  @Benchmark
  public Router.@Nullable Match<?> match() {
    Route request = requests[next++ & (REQUESTS - 1)];
    return router.match(request.verb, request.path);
  }
}
