package dev.tenure.benchmarks.tenure;

import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import dev.tenure.benchmarks.graph.Page;
import dev.tenure.benchmarks.graph.Workload;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Proxy;
import java.util.Set;

/**
 * The calls to core that Tenure's filter makes for a synchronous route without arguments, in its
 * order. Keep it in step with servlet's {@code Exchange}, {@code ScopeFilter}, {@code Caller} and
 * {@code Verdict}.
 */
public abstract class FilterCalls implements Workload<Scope> {
  private static final Key<HttpServletRequest> REQUEST = Key.of(HttpServletRequest.class);
  private static final Key<HttpServletResponse> RESPONSE = Key.of(HttpServletResponse.class);
  private static final Object[] NO_ARGUMENTS = {};

  protected final Container container;

  private final HttpServletRequest request = standIn(HttpServletRequest.class);
  private final HttpServletResponse response = standIn(HttpServletResponse.class);
  private final Call.Invoker invoker;

  /** Starts an application whose measured route has the graph's root as its controller. */
  protected FilterCalls(Wiring graph, Class<? extends Page> root, OtherRoutes others) {
    Call route = route("GET /graph", Key.of(root));
    container =
        Container.of(
            b -> {
              b.bind(REQUEST).suppliedByScope();
              b.bind(RESPONSE).suppliedByScope();
              b.install(others.wiring());
              others.routes().forEach(b::require);
              b.install(graph);
              b.require(route);
            });
    invoker = container.invoker(route);
    // Whatever the engine sets up on a route's first use is then there.
    for (Call other : others.routes()) {
      try (Scope scope = begin()) {
        others.check().accept(dispatch(container.invoker(other), scope));
      }
    }
  }

  /** Returns a call of the controller's method {@code handle}. */
  static Call route(String name, Key<?> controller) {
    try {
      return Call.of(name, controller, controller.rawType().getMethod("handle"), Set.of());
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(controller + " has no handler.", e);
    }
  }

  @Override
  public final Scope open() {
    return begin();
  }

  @Override
  public final Page resolve(Scope scope, int root) {
    return (Page) dispatch(invoker, scope);
  }

  @Override
  public final void close(Scope scope) {
    scope.close();
  }

  private Scope begin() {
    Scope scope = container.openScope().detach();
    scope.set(REQUEST, request);
    scope.set(RESPONSE, response);
    return scope;
  }

  @SuppressWarnings("NullAway") // No handler here returns null.
  private static Object dispatch(Call.Invoker invoker, Scope scope) {
    try (Scope.Entry entry = scope.enter()) {
      Object result = invoker.invoke(scope, NO_ARGUMENTS, null);
      if (scope.outcome().failure().isEmpty()) {
        scope.succeed();
      }
      return result;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static <T> T standIn(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              throw new UnsupportedOperationException("There is no server.");
            }));
  }
}
