package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Log.Probe;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Configurators, decorators and collections. */
class CompositionTest {
  interface Text {
    String get();
  }

  record Brackets(Log log, Text inner) implements Text, AutoCloseable {
    @Override
    public String get() {
      return "[" + inner.get() + "]";
    }

    @Override
    public void close() {
      log.add("-brackets");
    }
  }

  final Log log = new Log();

  @Test
  void stepsApplyInDeclaredOrderAcrossWiringsAndSurviveAnOverride() {
    Wiring base =
        b -> {
          b.extend(Text.class).decorate(Brackets.class).configure(text -> log.add(text.get()));
          b.bind(Log.class).toInstance(log);
          b.bind(Text.class)
              .toFactory(() -> () -> "a")
              .decorate(text -> () -> text.get() + "b")
              .in(PER_HTTP_REQUEST);
          b.bind(Character.class).toInstance('c');
          b.extend(Text.class).decorate(Character.class, (text, c) -> () -> text.get() + c);
        };
    try (Scope scope = container(base).openScope()) {
      assertThat(scope.resolve(Text.class))
          .isSameAs(scope.resolve(Text.class))
          .extracting(Text::get)
          .isEqualTo("[ab]c");
    }
    assertThat(log.take()).isEqualTo("[ab] -brackets");
    assertThat(
            container(base.overriddenBy(b -> b.bind(Text.class).toInstance(() -> "x")))
                .resolve(Text.class)
                .get())
        .isEqualTo("[x]c");
  }

  @Test
  void whatAConfiguratorGivesAnObjectClosesAfterIt() {
    try (Scope scope =
        container(
                b -> {
                  b.bind(Probe.class).toFactory(() -> log.open("tls"));
                  log.bind(b, "client")
                      .configure(
                          Probe.class, (client, tls) -> log.add(client.name + "<" + tls.name))
                      .decorate(same -> same);
                })
            .openScope()) {
      scope.resolve(key("client"));
    }
    assertThat(log.take()).isEqualTo("+tls +client client<tls -client -tls");
  }

  @Test
  void anInstanceIsConfiguredOnceAtStart() {
    Container container =
        container(b -> b.bind(Log.class).toInstance(log).configure(own -> own.add("once")));
    assertThat(log.take()).isEqualTo("once");
    assertThat(container.resolve(Log.class).take()).isEmpty();
  }

  @Test
  void stepsTakePartInTheChecks() {
    assertThat(
            ChecksTest.claims(
                b -> {
                  log.bind(b, "single").in(SINGLETON).configure(String.class, (single, text) -> {});
                  b.bind(String.class).suppliedByScope();
                  b.extend(Long.class).configure(n -> {});
                }))
        .containsExactly(
            "[captive] @Named(\"single\") Probe (SINGLETON) would keep String (supplied by the scope) after its request ends.",
            "[missing] Nothing is bound to Long.");
  }

  record Plugins(List<Probe> list, Set<? extends Probe> set, Map<String, Probe> map) {}

  @Test
  void contributionsKeepTheirOrderAndTheirOwnLifetimes() {
    Container container =
        container(
            b -> {
              b.contribute(Probe.class, "z").toFactory(() -> log.open("single")).in(SINGLETON);
              b.install(
                  other -> other.contribute(Probe.class, "a").toFactory(() -> log.open("each")));
              b.bind(Plugins.class);
            });
    try (Scope scope = container.openScope()) {
      Plugins plugins = scope.resolve(Plugins.class);
      assertThat(plugins.list).map(probe -> probe.name).containsExactly("single", "each");
      assertThat(plugins.set).map(probe -> probe.name).containsExactly("single", "each");
      assertThat(plugins.map.keySet()).containsExactly("z", "a");
      assertThatThrownBy(plugins.list::clear).isInstanceOf(UnsupportedOperationException.class);
    }
    assertThat(log.take()).isEqualTo("+single +each +each +each -each -each -each");
  }

  @Test
  void aCollectionMayBeDeclaredEmpty() {
    assertThat(
            Container.of(b -> b.allowEmpty(Key.of(Probe.class)), b -> b.bind(Plugins.class))
                .resolve(Plugins.class))
        .isEqualTo(new Plugins(List.of(), Set.of(), Map.of()));
  }

  @Test
  void collectionsTakePartInTheChecks() {
    record Names(Map<Integer, String> names) {}
    assertThat(
            ChecksTest.claims(
                b -> {
                  b.contribute(String.class, 1).toFactory(() -> "a").in(PER_HTTP_REQUEST);
                  b.contribute(String.class, 1).toInstance("b");
                  b.contribute(String.class).toInstance("c");
                  b.bind(new Key<List<String>>() {}).toInstance(List.of());
                  b.bind(Names.class).in(SINGLETON);
                }))
        .containsExactly(
            "[duplicate] String is contributed twice under the map key 1.",
            "[duplicate] List<String> is both bound and contributed to.",
            "[invalid] Map<Integer, String> is needed, but a contribution has no map key of type Integer.",
            "[captive] Names (SINGLETON) would keep String (contributed as 1) (PER_HTTP_REQUEST) after its request ends.");
  }

  @Test
  void aMapEntryCanBeOverridden() {
    Wiring base = b -> b.contribute(String.class, "k").toInstance("old");
    assertThat(
            container(base.overriddenBy(b -> b.contribute(String.class, "k").toInstance("new")))
                .resolve(new Key<Map<String, String>>() {}))
        .isEqualTo(Map.of("k", "new"));
  }

  record Lazy(
      List<Provider<Probe>> list,
      Set<? extends Provider<Probe>> set,
      Map<String, Provider<Probe>> map) {}

  @Test
  void aSingletonMayHoldTheProvidersOfContributions() {
    Container container =
        container(
            b -> {
              b.contribute(Probe.class, "z")
                  .toFactory(() -> log.open("request"))
                  .in(PER_HTTP_REQUEST);
              b.contribute(Probe.class, "a").toFactory(() -> log.open("each"));
              b.bind(Lazy.class).in(SINGLETON);
            });
    Lazy lazy = container.resolve(Lazy.class);
    assertThat(lazy.map.keySet()).containsExactly("z", "a");
    assertThat(log.take()).isEmpty();
    try (Scope scope = container.child(b -> {}).openScope()) {
      assertThat(lazy.map.get("z").get())
          .isSameAs(lazy.list.get(0).get())
          .isSameAs(lazy.set.iterator().next().get())
          .isSameAs(scope.resolve(new Key<List<Probe>>() {}).get(0));
    }
    assertThat(log.take()).isEqualTo("+request +each -each -request");
    assertThat(
            container
                .graph()
                .node(new Key<List<Provider<Probe>>>() {})
                .orElseThrow()
                .dependencies())
        .hasSize(2)
        .allMatch(Graph.Edge::deferred);
  }

  @Test
  void anExtensionCanMakeASingletonEager() {
    Wiring eager = b -> b.extend(key("late")).eager();
    Container.of(b -> log.bind(b, "late").in(SINGLETON), eager);
    container(b -> log.bind(b, "late").in(SINGLETON)).child(eager);
    assertThat(log.take()).isEqualTo("+late +late");
    assertThat(
            ChecksTest.claims(
                b -> {
                  log.bind(b, "late");
                  b.install(eager);
                }))
        .containsExactly("[invalid] @Named(\"late\") Probe is eager, but it is PER_DEPENDENCY.");
  }
}
