package dev.tenure.servlet.internal.dispatch;

import dev.tenure.servlet.Guard;
import dev.tenure.servlet.internal.guard.RouteGuard;
import dev.tenure.servlet.internal.write.Failures;
import dev.tenure.servlet.internal.write.Opened;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One guard's way to the later guards and the handler. */
final class GuardChain implements Guard.Chain {
  private final Dispatch.Route route;
  private final Exchange exchange;
  private final Callable<@Nullable Object> handler;
  private final int next;
  private final AtomicBoolean spent = new AtomicBoolean();

  private volatile boolean failed;

  private GuardChain(
      Dispatch.Route route, Exchange exchange, Callable<@Nullable Object> handler, int next) {
    this.route = route;
    this.exchange = exchange;
    this.handler = handler;
    this.next = next;
  }

  static @Nullable Object run(
      Dispatch.Route route, Exchange exchange, Callable<@Nullable Object> handler)
      throws Exception {
    return new GuardChain(route, exchange, handler, 0).runNext();
  }

  @Override
  public @Nullable Object proceed() throws Exception {
    if (spent.getAndSet(true)) {
      throw new IllegalStateException("A guard may proceed once, and only before it returns.");
    }
    if (exchange.dispatch().included) {
      // Whether its failure fails the request is for the including page to say.
      return runNext();
    }
    try {
      Object result = runNext();
      // A guard may answer a stage's failure too, and must not learn of it first.
      return result instanceof CompletionStage<?> stage ? failingTheScope(stage) : result;
    } catch (Exception | Error e) {
      failed = true;
      exchange.verdict.failUnlessSucceeded(e);
      throw e;
    }
  }

  private CompletionStage<?> failingTheScope(CompletionStage<?> stage) {
    return stage.whenComplete(
        (value, failure) -> {
          if (failure != null) {
            exchange.verdict.failUnlessSucceeded(failure);
          }
        });
  }

  private @Nullable Object runNext() throws Exception {
    List<RouteGuard> guards = route.endpoint().guarding().guards();
    for (int i = next; i < guards.size(); i++) {
      if (guards.get(i).paths().test(route.path())) {
        return around(guards.get(i), new GuardChain(route, exchange, handler, i + 1));
      }
    }
    return handler.call();
  }

  private @Nullable Object around(RouteGuard guard, GuardChain rest) throws Exception {
    try {
      Object result = guard.source().apply(exchange.scope()).around(rest);
      Opened.adopt(result, exchange.scope());
      if (rest.failed && result != null) {
        Failures.dropBody(response());
      }
      return result;
    } finally {
      if (!rest.spent.getAndSet(true) && !exchange.dispatch().included) {
        exchange.input(route).refused();
      }
    }
  }

  @Override
  public HttpServletRequest request() {
    return exchange.dispatch().request();
  }

  @Override
  public HttpServletResponse response() {
    return exchange.dispatch().response();
  }

  @Override
  public String pattern() {
    return route.endpoint().pattern();
  }

  @Override
  public <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return route.endpoint().guarding().places().stream()
        .flatMap(place -> Stream.of(place.getAnnotationsByType(type)))
        .findFirst();
  }
}
