package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class FailuresTest {
  interface Top {}

  record Outer(Middle middle) implements Top {}

  record Middle(Bottom bottom) {
    @Inject
    Middle {}
  }

  record Bottom() {}

  @Test
  void aFailureCarriesTheKeyTheChainAndTheOriginalCause() {
    IOException cause = new IOException("disk");
    Container container =
        container(
            b -> {
              b.bind(Top.class).to(Outer.class).in(PER_HTTP_REQUEST);
              b.bind(Bottom.class)
                  .in(SINGLETON)
                  .toFactory(
                      () -> {
                        throw cause;
                      })
                  .configure(bottom -> {});
            });
    ResolveException e = refusal(() -> container.resolve(Top.class));
    assertThat(e)
        .hasMessage(
            """
        [failed] Building Bottom failed: java.io.IOException: disk
             Top -> Outer -> Middle -> Bottom""")
        .cause()
        .isSameAs(cause);
    assertThat(e.key()).isEqualTo(Key.of(Bottom.class));
    assertThat(e.chain())
        .containsExactly(
            Key.of(Top.class), Key.of(Outer.class), Key.of(Middle.class), Key.of(Bottom.class));
  }

  @Test
  void theChainGoesOnThroughAFactorysOwnLookUps() {
    IOException cause = new IOException("disk");
    Container container =
        container(
            b -> {
              b.bind(Outer.class);
              b.bind(Middle.class)
                  .toFactory(Resolver.class, r -> new Middle(r.resolve(Bottom.class)));
              b.bind(Bottom.class)
                  .toFactory(
                      () -> {
                        throw cause;
                      });
            });
    ResolveException e = refusal(() -> container.resolve(Outer.class));
    assertThat(e).cause().isSameAs(cause);
    assertThat(e.chain())
        .containsExactly(Key.of(Outer.class), Key.of(Middle.class), Key.of(Bottom.class));
  }

  @Test
  void aNullFromAFactoryIsAnError() {
    assertThat(
            refusal(
                () ->
                    container(b -> b.bind(Bottom.class).toFactory(() -> null))
                        .resolve(Bottom.class)))
        .hasMessage(
            """
        [null] The factory of Bottom returned null.
           Return an object or throw; bind an Optional for one that may be absent.""");
  }

  @Test
  void anInterruptionIsNotSwallowed() {
    refusal(
        () ->
            container(
                    b ->
                        b.bind(Bottom.class)
                            .toFactory(
                                () -> {
                                  throw new InterruptedException();
                                }))
                .resolve(Bottom.class));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void nothingIsAddedToABuiltContainer() {
    AtomicReference<Binder> binder = new AtomicReference<>();
    Container container =
        container(
            b -> {
              b.bind(Bottom.class);
              binder.set(b);
            });
    assertThat(refusal(() -> container.resolve(Middle.class)))
        .hasMessage(
            """
        [missing] Nothing is bound to Middle.
           No binding reaches it, so it was not picked up at start-up. Bind it, or use create().""");
    assertThat(container.find(Middle.class)).isEmpty();
    assertThatThrownBy(() -> binder.get().bind(Middle.class))
        .hasMessage("Nothing can be declared once the container is built.");
  }

  @Test
  void aCycleMadeByLookUpsIsCaughtWhenItHappens() {
    Log log = new Log();
    for (Lifetime lifetime : Lifetime.values()) {
      try (Container container =
              container(
                  b -> {
                    log.bind(b, "a", "b").in(lifetime);
                    b.bind(key("b"))
                        .toFactory(Resolver.class, r -> r.resolve(key("a")))
                        .in(lifetime);
                  });
          Scope scope = container.openScope()) {
        assertThat(refusal(() -> scope.resolve(key("a"))))
            .hasMessage(
                """
            [cycle] @Named("a") Probe needs itself in order to be built.
                 @Named("a") Probe -> @Named("b") Probe -> @Named("a") Probe
               Look one of these up later, after construction, through a Provider.""");
      }
    }
  }

  @Test
  void aCaptiveMadeByALookUpOrAnEarlyProviderIsCaughtWhenItHappens() {
    try (Container container =
            container(
                b -> {
                  b.bind(Bottom.class).in(PER_HTTP_REQUEST);
                  b.bind(Middle.class)
                      .in(SINGLETON)
                      .toFactory(Resolver.class, r -> new Middle(r.resolve(Bottom.class)));
                  b.bind(String.class)
                      .in(SINGLETON)
                      .toFactory(
                          List.of(Key.of(Bottom.class).asProvider()),
                          all -> ((Provider<?>) all.get(0)).get().toString());
                });
        Scope scope = container.openScope()) {
      assertThat(refusal(() -> scope.resolve(Middle.class)))
          .hasMessage(
              """
          [captive] Middle (SINGLETON) would keep Bottom, which belongs to a request, after that request ends.
               Middle -> Bottom
             Ask for it through a Provider each time it is used, not while Middle is built.""");
      assertThat(refusal(() -> scope.resolve(String.class)).problem().code()).isEqualTo("captive");
    }
  }
}
