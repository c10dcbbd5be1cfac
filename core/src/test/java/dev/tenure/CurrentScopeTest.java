package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.warnings;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Log.Probe;
import org.junit.jupiter.api.Test;

class CurrentScopeTest {
  final Log log = new Log();
  final Wiring wiring = b -> log.bind(b, "tx").in(PER_HTTP_REQUEST).onSuccess(log::commit);
  final Container container = container(wiring);

  @Test
  void aDetachedScopeCanBeEnteredAfterManyOthersHaveComeAndGone() {
    Container container = container(b -> {});
    Scope parked = container.openScope().detach();
    for (int i = 0; i < 10_000; i++) {
      container.openScope().close();
    }
    try (Scope.Entry entry = parked.enter()) {
      assertThat(container.currentScope()).containsSame(parked);
    }
    assertThat(container.currentScope()).isEmpty();
  }

  @Test
  void staysMayEndInAnyOrder() {
    Scope a = container.openScope().detach();
    Scope b = container.openScope().detach();
    Scope.Entry first = a.enter();
    Scope.Entry second = b.enter();
    first.close();
    assertThat(container.currentScope()).containsSame(b);
    second.close();
    assertThat(container.currentScope()).isEmpty();
  }

  @Test
  void aScopeMayBeDetachedInsideItsOwnInvoke() {
    try (Scope outer = container.openScope();
        Scope inner = container.openScope()) {
      inner.run(
          Scope.class,
          own -> assertThat(own.detach().container().currentScope()).containsSame(inner));
      assertThat(container.currentScope()).containsSame(outer);
    }
  }

  @Test
  void aTaskLeavesItsThreadAsItFoundIt() {
    Scope scope = container.openScope().detach();
    Runnable careless = () -> container.openScope().enter();
    scope.wrap(careless).run();
    assertThat(container.currentScope()).isEmpty();
  }

  @Test
  void aParentSeesItsChildsScopeButASingletonSeesNone() {
    Container child =
        container.child(
            b ->
                b.bind(Boolean.class)
                    .in(SINGLETON)
                    .toFactory(Container.class, own -> own.currentScope().isPresent()));
    try (Scope scope = child.openScope()) {
      assertThat(container.currentScope()).containsSame(scope);
      assertThat(scope.resolve(Boolean.class)).isFalse();
    }
    try (Scope scope = container.openScope()) {
      assertThat(child.currentScope()).isEmpty();
    }
  }

  @Test
  void aBridgeThatGoesRoundTheScopeIsWarnedOfOnce() {
    container.resolve(key("tx"));
    assertThat(warnings(container)).isEmpty();
    try (Scope scope = container.openScope()) {
      Probe own = container.currentScope().orElseThrow().resolve(key("tx"));
      assertThat(container.provider(key("tx")).get()).isNotSameAs(own);
      assertThat(container.resolve(key("tx"))).isNotSameAs(own);
    }
    assertThat(warnings(container))
        .isEqualTo(
            """
            [outside-scope] The container built a second @Named("tx") Probe while a scope was current, which nothing commits or closes.
               Resolve it from container.currentScope(), or through an injected Provider.
            """);
  }

  @Test
  void strictlyItIsRefused() {
    Container strict = container.child(Binder::strict);
    try (Scope scope = strict.openScope()) {
      assertThat(refusal(() -> strict.resolve(key("tx"))).problem().code())
          .isEqualTo("outside-scope");
    }
    assertThat(log.take()).isEmpty();
  }
}
