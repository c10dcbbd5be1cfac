package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.PER_RESOLVE;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LifetimesTest {
  record One(int n) {}

  record Each(int n) {}

  record Shared(int n) {}

  record Request(int n) {}

  record Six(One a, One b, Each c, Each d, Shared e, Shared f) {
    String numbers() {
      return "%d %d, %d %d, %d %d".formatted(a.n, b.n, c.n, d.n, e.n, f.n);
    }
  }

  record Pair(Request a, Request b) {}

  record Holder(Provider<Request> request) {}

  final AtomicInteger counter = new AtomicInteger();
  final Wiring numbered =
      b -> {
        b.bind(One.class).toFactory(() -> new One(counter.incrementAndGet())).in(SINGLETON);
        b.bind(Each.class).toFactory(() -> new Each(counter.incrementAndGet()));
        b.bind(Shared.class).toFactory(() -> new Shared(counter.incrementAndGet())).in(PER_RESOLVE);
        b.bind(Request.class)
            .toFactory(() -> new Request(counter.incrementAndGet()))
            .in(PER_HTTP_REQUEST);
        b.bind(Six.class);
        b.bind(Pair.class);
        b.bind(Holder.class).in(SINGLETON);
      };
  final Container container = container(numbered);

  @Test
  void theDefiningExample() {
    assertThat(container.resolve(Six.class).numbers()).isEqualTo("1 1, 2 3, 4 4");
    assertThat(container.resolve(Six.class).numbers()).isEqualTo("1 1, 5 6, 7 7");
  }

  @Test
  void aPerRequestObjectIsOnePerScope() {
    try (Scope first = container.openScope();
        Scope second = container.openScope()) {
      assertThat(first.resolve(Pair.class)).isEqualTo(new Pair(new Request(1), new Request(1)));
      assertThat(second.resolve(Request.class).n).isEqualTo(2);
      assertThat(first.resolve(Request.class).n).isEqualTo(1);
    }
  }

  @Test
  void theContainerNeverSeesARequestAndTreatsItsObjectsAsPerResolve() {
    try (Scope scope = container.openScope()) {
      assertThat(scope.resolve(Request.class).n).isEqualTo(1);
      assertThat(container.resolve(Pair.class)).isEqualTo(new Pair(new Request(2), new Request(2)));
      assertThat(container.provider(Request.class).get().n).isEqualTo(3);
    }
  }

  @Test
  void aLookUpInsideAnInvokeJoinsItsResolve() {
    try (Scope scope = container.openScope()) {
      scope.run(
          Shared.class,
          Resolver.class,
          (shared, resolver) -> {
            assertThat(resolver).isSameAs(scope);
            assertThat(resolver.provider(Shared.class).get()).isSameAs(shared);
          });
      assertThat(scope.resolve(Shared.class).n).isEqualTo(2);
    }
  }

  @Test
  void aSingletonStartsAResolveOfItsOwn() {
    record Keeper(Shared shared, Resolver resolver) {}
    record Root(Shared shared, Keeper keeper) {}
    try (Container own =
            container(
                b -> {
                  b.install(numbered);
                  b.bind(Keeper.class).in(SINGLETON);
                  b.bind(Root.class);
                });
        Scope scope = own.openScope()) {
      assertThat(scope.resolve(Root.class))
          .isEqualTo(new Root(new Shared(1), new Keeper(new Shared(2), own)));
    }
  }

  @Test
  void aSingletonsProviderUsesTheCurrentScope() {
    Provider<Request> provider = container.resolve(Holder.class).request;
    try (Scope outer = container.openScope()) {
      assertThat(provider.get()).isSameAs(outer.resolve(Request.class));
      try (Scope inner = container.openScope()) {
        assertThat(provider.get()).isSameAs(inner.resolve(Request.class));
        outer.run(Request.class, request -> assertThat(provider.get()).isSameAs(request));
      }
      assertThat(provider.get()).isSameAs(outer.resolve(Request.class));
    }
    assertThat(refusal(provider::get))
        .hasMessage(
            """
        [no-scope] Request belongs to a request, but no scope is current here.
           Resolve it from a Scope, or carry the scope to this thread with Scope.wrap.""");
  }

  @Test
  void aDetachedScopeIsCurrentOnlyWhereItIsEntered() {
    Provider<Request> provider = container.resolve(Holder.class).request;
    try (Scope scope = container.openScope().detach()) {
      assertThat(refusal(provider::get).problem().code()).isEqualTo("no-scope");
      try (Scope.Entry entry = scope.enter()) {
        assertThat(provider.get()).isSameAs(scope.resolve(Request.class));
      }
      assertThat(refusal(provider::get).problem().code()).isEqualTo("no-scope");
    }
  }

  @Test
  void scopesMayCloseInAnyOrder() {
    Provider<Request> provider = container.resolve(Holder.class).request;
    Scope first = container.openScope();
    Scope second = container.openScope();
    Scope third = container.openScope();
    second.close();
    assertThat(provider.get()).isSameAs(third.resolve(Request.class));
    third.close();
    assertThat(provider.get()).isSameAs(first.resolve(Request.class));
    first.close();
    assertThat(container.openScopeCount()).isZero();
  }

  @Singleton
  static class Annotated {}

  @PerHttpRequest
  static class ForRequest {}

  @PerResolve
  static class ForResolve {}

  @Test
  void annotationsGiveLifetimesUnlessTheBindingDoes() {
    Graph graph =
        Container.check(
            b -> {
              b.bind(Annotated.class);
              b.bind(ForRequest.class);
              b.bind(ForResolve.class);
              b.bind(Key.of(Annotated.class, "own"))
                  .toConstructorOf(Annotated.class)
                  .in(PER_DEPENDENCY);
            });
    assertThat(graph.nodes())
        .map(Graph.Node::lifetime)
        .containsExactly(SINGLETON, PER_HTTP_REQUEST, PER_RESOLVE, PER_DEPENDENCY);
  }

  @Test
  void onlyEagerSingletonsAreBuiltAtStartAndCheckBuildsNone() {
    Log log = new Log();
    Wiring wiring =
        b -> {
          log.bind(b, "lazy").in(SINGLETON);
          log.bind(b, "first").in(SINGLETON).eager();
          log.bind(b, "second").in(SINGLETON).eager();
        };
    Container.check(wiring);
    assertThat(log.take()).isEmpty();
    container(wiring).close();
    assertThat(log.take()).isEqualTo("+first +second -second -first");
  }

  @Test
  void suppliedValuesComeFromTheScopeAndCanBeReplaced() {
    record Tenant(String name) {}
    record Guest(Optional<Tenant> tenant) {}
    try (Container own =
            container(
                b -> {
                  b.bind(Tenant.class).suppliedByScope();
                  b.bind(Guest.class);
                });
        Scope scope = own.openScope()) {
      assertThat(scope.find(Tenant.class)).isEmpty();
      assertThat(scope.resolve(Guest.class).tenant).isEmpty();
      assertThat(refusal(() -> scope.resolve(Tenant.class)))
          .hasMessage(
              """
          [not-supplied] Tenant is supplied by the scope, but this scope was not given one.
             Call Scope.set before it is needed.""");
      scope.set(Tenant.class, new Tenant("a"));
      scope.set(Key.of(Tenant.class), new Tenant("b"));
      assertThat(scope.resolve(Guest.class).tenant).contains(new Tenant("b"));
      assertThat(refusal(() -> own.resolve(Tenant.class)).problem().code()).isEqualTo("no-scope");
      assertThatThrownBy(() -> scope.set(String.class, "x"))
          .hasMessage("String is not supplied by the scope. Bind it with suppliedByScope().");
    }
  }
}
