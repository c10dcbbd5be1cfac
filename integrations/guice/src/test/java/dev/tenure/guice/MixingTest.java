package dev.tenure.guice;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Lifetime;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Modules and wirings in one container. */
class MixingTest {
  static class Transaction {
    int commits;
  }

  @Singleton
  static class Orders {
    @Inject Provider<Transaction> transaction;

    @Inject(optional = true)
    Clock clock;

    @Inject(optional = true)
    Runnable absent;

    @Inject
    @Named("limit")
    int limit;
  }

  record Checkout(Orders orders, @jakarta.inject.Named("limit") long limit, Set<String> plugins) {}

  final Module legacy =
      b -> {
        b.bindConstant().annotatedWith(Names.named("limit")).to("3");
        Multibinder.newSetBinder(b, String.class).addBinding().toInstance("coupons");
      };
  final Wiring modern =
      b -> {
        b.bind(Transaction.class)
            .in(PER_HTTP_REQUEST)
            .onSuccess(transaction -> transaction.commits++);
        b.bind(Clock.class).toInstance(Clock.systemUTC());
        b.bind(Checkout.class);
      };

  @Test
  void eachSideSeesTheOthersBindingsWhicheverComesFirst() {
    Wiring guice = TenureGuice.wiring(legacy);
    for (Container container : List.of(Container.of(guice, modern), Container.of(modern, guice))) {
      try (dev.tenure.Scope request = container.openScope()) {
        Checkout checkout = request.resolve(Checkout.class);
        Transaction transaction = checkout.orders.transaction.get();
        request.succeed();
        assertThat(checkout)
            .isEqualTo(
                new Checkout(
                    container.resolve(Injector.class).getInstance(Orders.class),
                    3,
                    Set.of("coupons")));
        assertThat(transaction.commits).isOne();
        assertThat(checkout.orders.clock).isEqualTo(Clock.systemUTC());
        assertThat(checkout.orders.absent).isNull();
        assertThat(checkout.orders.limit).isEqualTo(3);
      }
      assertThat(container.graph().warnings()).isEmpty();
    }
  }

  @Test
  void aWiringMayBindAClassThatHasGuicesAnnotations() {
    Container container =
        Container.of(TenureGuice.wiring(legacy), modern, b -> b.bind(Orders.class));
    assertThat(container.resolve(Orders.class)).isSameAs(container.resolve(Orders.class));
    assertThat(container.resolve(Orders.class).limit).isEqualTo(3);
  }

  @Test
  void aWiringOverridesAModulesBindingForBothSides() {
    Wiring guice = TenureGuice.wiring(b -> b.bind(CharSequence.class).toInstance("real"));
    Container container =
        Container.of(guice.overriddenBy(b -> b.bind(CharSequence.class).toInstance("mock")));
    assertThat(container.resolve(Injector.class).getInstance(CharSequence.class)).isEqualTo("mock");
  }

  @Test
  void modulesOverrideAWiringAndMayAddToIt() {
    Clock stopped = Clock.offset(Clock.systemUTC(), java.time.Duration.ofDays(1));
    Container container =
        Container.of(
            modern.overriddenBy(
                TenureGuice.wiring(legacy, b -> b.bind(Clock.class).toInstance(stopped))));
    assertThat(container.resolve(Checkout.class).orders.clock).isSameAs(stopped);
  }

  @Test
  void aSecondWiringOfModulesIsOneProblem() {
    assertThatThrownBy(() -> Container.check(TenureGuice.wiring(legacy), TenureGuice.wiring()))
        .hasMessage(
            """
            1 problem in the wiring

            1) [duplicate] The container already has an injector.
               Give all modules to one TenureGuice.wiring, or call createChildInjector.\
            """);
  }

  @Test
  void aKeyThatBothSidesBindIsAProblem() {
    assertThatThrownBy(
            () ->
                Container.check(
                    modern,
                    TenureGuice.wiring(
                        legacy, b -> b.bind(Clock.class).toProvider(Clock::systemUTC))))
        .isInstanceOf(WiringException.class)
        .hasMessageContaining("[duplicate] Clock is bound twice.");
  }

  @Test
  void aCheckBuildsNothing() {
    Graph graph =
        Container.check(TenureGuice.wiring(b -> b.bind(Parts.Failing.class).asEagerSingleton()));
    assertThat(graph.node(dev.tenure.Key.of(Parts.Failing.class)).orElseThrow().lifetime())
        .isEqualTo(Lifetime.SINGLETON);
  }
}
