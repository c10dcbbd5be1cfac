package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InjectionTest {
  final Log log = new Log();
  final Wiring values =
      b -> {
        b.bind(Log.class).toInstance(log);
        b.bind(String.class).toInstance("text");
        b.bind(Key.of(String.class, "name")).toInstance("named");
      };

  private Container with(Wiring more) {
    return container(
        b -> {
          b.install(values);
          b.install(more);
        });
  }

  abstract static class Base<T> {
    @Inject Log log;
    @Inject T value;
    @Inject Optional<T> present;
    @Inject Optional<List<T>> absent;

    @Inject
    void set(T given) {
      log.add("base set");
    }

    @PostConstruct
    void first() {
      log.add("base start");
    }

    @PostConstruct
    void dropped() {
      log.add("dropped");
    }

    @PreDestroy
    void stop() {
      log.add("base stop");
    }
  }

  static class Derived extends Base<String> {
    @Inject
    @Override
    void set(String given) {
      log.add("set " + given);
    }

    @Override
    void dropped() {
      log.add("not a callback");
    }

    @PostConstruct
    void second() {
      log.add("start");
    }

    @PreDestroy
    void end() {
      log.add("stop");
    }
  }

  @Test
  void genericSupertypesOptionalsAndCallbacksFollowInheritance() {
    try (Container container = with(b -> b.bind(Derived.class).in(PER_HTTP_REQUEST));
        Scope scope = container.openScope()) {
      Derived derived = scope.resolve(Derived.class);
      assertThat(List.of(derived.value, derived.present, derived.absent))
          .containsExactly("text", Optional.of("text"), Optional.empty());
    }
    assertThat(log.take()).isEqualTo("set text base start start base stop stop");
  }

  @Test
  void aFactorysResultCanHaveItsMembersFilled() {
    with(b ->
            b.bind(Derived.class)
                .toFactory(Derived::new)
                .injectMembers()
                .configure(derived -> log.add("configure")))
        .resolve(Derived.class);
    assertThat(log.take()).isEqualTo("set text base start start configure");
  }

  static class Page {
    @Inject
    @Named("name")
    String name;

    int injections;
    Object child;

    @Inject
    void count() {
      injections++;
    }
  }

  @Test
  void injectFillsOnlyTheObjectItself() {
    Page page = new Page();
    Page child = new Page();
    page.child = child;
    assertThat(with(b -> {}).inject(page).name).isEqualTo("named");
    assertThat(child.name).isNull();
  }

  @Test
  void aMissingMemberIsNamed() {
    assertThat(refusal(() -> container(b -> {}).inject(new Page())))
        .hasMessage(
            """
        [missing] Nothing is bound to @Named("name") String.
             Page -> @Named("name") String, field Page.name
           Bind it with to, toInstance or toFactory.""");
  }

  @Test
  void theDeepFormWalksEverythingOnceAroundLoopsAndLeavesManagedObjectsAlone() {
    Container container = with(b -> b.bind(Page.class).in(SINGLETON));
    List<Page> pages = Stream.generate(Page::new).limit(50_000).toList();
    for (int i = 5; i < pages.size(); i++) {
      pages.get(i - 1).child = pages.get(i);
    }
    Page singleton = container.resolve(Page.class);
    pages.get(0).child =
        new Object[] {
          List.of(pages.get(1)),
          Map.of("k", pages.get(2)),
          Optional.of(pages.get(3)),
          pages.get(4),
          pages.get(0),
          singleton,
          container,
          null,
          new int[1]
        };
    container.injectDeep(pages.get(0));
    assertThat(pages).allMatch(page -> page.injections == 1 && page.name.equals("named"));
    assertThat(singleton.injections).isEqualTo(1);
  }

  static class Left {
    @Inject Right right;
  }

  static class Right {
    @Inject Left left;
  }

  @Test
  void readyInstancesAreFilledAtStartAndMayReferToEachOther() {
    Left left = new Left();
    Right right = new Right();
    Container container =
        container(
            b -> {
              b.bind(Left.class).toInstance(left).injectMembers();
              b.bind(Right.class).toInstance(right).injectMembers();
            });
    assertThat(left.right).isSameAs(right);
    assertThat(right.left).isSameAs(left);
    assertThat(container.graph().whoNeeds(Key.of(Left.class)))
        .map(Graph.Node::name)
        .containsExactly("Right");
  }

  @Test
  void aReadyInstanceCannotKeepARequestsObject() {
    assertThat(
            report(
                b -> {
                  b.bind(Left.class).toInstance(new Left()).injectMembers();
                  b.bind(Right.class).toFactory(Right::new).in(PER_HTTP_REQUEST);
                }))
        .contains(
            "[captive] Left (SINGLETON) would keep Right (PER_HTTP_REQUEST)",
            "-> Right, field Left.right");
  }

  interface Report {}

  record Helper(String text) {
    @Inject
    Helper {}
  }

  record Unbound(Page page, Helper helper) implements Report, AutoCloseable {
    @Override
    public void close() {
      page.injections += 10;
    }
  }

  @Test
  void createBuildsAnewWhileDependenciesKeepTheirLifetimes() {
    Container container = with(b -> b.bind(Page.class).in(SINGLETON));
    Page page = container.resolve(Page.class);
    try (Scope scope = container.openScope()) {
      assertThat(scope.create(Page.class)).isNotSameAs(page).isNotSameAs(scope.create(Page.class));
      assertThat(scope.create(Unbound.class)).isEqualTo(new Unbound(page, new Helper("text")));
    }
    assertThat(page.injections).isEqualTo(11);
    assertThat(container.graph().node(Key.of(Helper.class))).isEmpty();
  }

  @Test
  void createFollowsAnAliasToItsClass() {
    Container container =
        with(
            b -> {
              b.bind(Page.class);
              b.bind(Report.class).to(Unbound.class).in(SINGLETON);
            });
    assertThat(container.create(Report.class))
        .isInstanceOf(Unbound.class)
        .isNotSameAs(container.resolve(Report.class));
  }

  @Singleton
  static class Late {
    @Inject
    Late() {}
  }

  record NeedsLate(Late late) {}

  @Test
  void createCannotAddASingleton() {
    assertThat(refusal(() -> with(b -> {}).create(NeedsLate.class)))
        .hasMessage(
            """
        [missing] Late is SINGLETON, but it was not part of the graph at start-up.
             NeedsLate -> Late, parameter 1 of NeedsLate(Late)
           Bind it, or name it with require().""");
    Container container = with(b -> b.require(Key.of(Late.class)));
    assertThat(container.create(NeedsLate.class).late).isSameAs(container.resolve(Late.class));
  }
}
