package dev.tenure.benchmarks.tenure;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;

import dev.tenure.Call;
import dev.tenure.Key;
import dev.tenure.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The rest of an application, of which the measured route uses nothing.
 *
 * @param check throws unless a route's result shows that it did its work
 */
public record OtherRoutes(Wiring wiring, List<Call> routes, Consumer<Object> check) {
  private static final int BINDINGS_PER_ROUTE = 10;

  /** A per-request object, and the controller of a route if it is the last of its chain. */
  public record Link(int length) {
    public int handle() {
      return length;
    }
  }

  public static OtherRoutes none() {
    return withBindings(0);
  }

  /** Returns routes that each build a chain of ten per-request objects of their own. */
  public static OtherRoutes withBindings(int count) {
    List<Key<Link>> keys =
        IntStream.range(0, count).mapToObj(i -> Key.of(Link.class, "link" + i)).toList();
    List<Call> routes = new ArrayList<>();
    for (int last = BINDINGS_PER_ROUTE - 1; last < count; last += BINDINGS_PER_ROUTE) {
      routes.add(FilterCalls.route("GET /other/" + last, keys.get(last)));
    }
    Wiring wiring =
        b -> {
          for (int i = 0; i < count; i++) {
            List<Key<Link>> before = keys.subList(i % BINDINGS_PER_ROUTE == 0 ? i : i - 1, i);
            b.bind(keys.get(i))
                .toFactory(
                    before,
                    found -> new Link(before.isEmpty() ? 1 : found.get(before.get(0)).length + 1))
                .in(PER_HTTP_REQUEST);
          }
        };
    return new OtherRoutes(wiring, routes, result -> require(BINDINGS_PER_ROUTE, result));
  }

  /** Returns a route that uses {@link Features}. */
  public static OtherRoutes withFeatures() {
    return new OtherRoutes(
        new Features(),
        List.of(FilterCalls.route("GET /ledger", Key.of(Features.Ledger.class))),
        result -> require(Features.ANSWER, result));
  }

  private static void require(Object expected, Object result) {
    if (!expected.equals(result)) {
      throw new IllegalStateException("Another route gave " + result + ", not " + expected);
    }
  }
}
