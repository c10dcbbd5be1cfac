package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Log.Probe;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class OutcomeTest {
  final Log log = new Log();
  final IllegalStateException failure = new IllegalStateException("no");
  final Container container =
      container(
          b -> {
            hooks(log.bind(b, "tx").in(PER_HTTP_REQUEST));
            hooks(log.bind(b, "outbox", "tx").in(PER_HTTP_REQUEST));
            hooks(log.bind(b, "temporary"));
            hooks(
                log.bind(b, "broken", "tx")
                    .in(PER_HTTP_REQUEST)
                    .onSuccess(
                        broken -> {
                          throw failure;
                        }));
            b.bind(Probe.class).to(key("tx")).onSuccess(probe -> log.add("alias"));
          });

  private void hooks(Binding<Probe> binding) {
    binding
        .onSuccess(probe -> log.add("commit:" + probe.name))
        .onClose(
            (probe, outcome) ->
                log.add(
                    outcome.succeeded()
                        + outcome.failure().map(t -> ":" + t.getMessage()).orElse("")));
  }

  @Test
  void succeedRunsEachHookOnceDependentsFirst() {
    try (Scope scope = container.openScope()) {
      scope.resolve(key("outbox"));
      scope.succeed();
      scope.succeed();
      assertThat(scope.outcome().succeeded()).isTrue();
    }
    assertThat(log.take()).isEqualTo("+tx +outbox commit:outbox commit:tx true -outbox true -tx");
  }

  @Test
  void aScopeClosedWithoutSucceedHasNotSucceeded() {
    try (Scope scope = container.openScope()) {
      scope.resolve(key("tx"));
    }
    assertThat(log.take()).isEqualTo("+tx false -tx");
  }

  @Test
  void aHookThatThrowsSkipsTheRestAndFailsTheWorkForGood() {
    try (Scope scope = container.openScope()) {
      scope.resolve(key("broken"));
      assertThatThrownBy(scope::succeed).isSameAs(failure);
      scope.fail(new IOException("later"));
      assertThatThrownBy(scope::succeed)
          .hasMessage("The scope has failed, so it cannot succeed.")
          .hasCause(failure);
    }
    assertThat(log.take()).isEqualTo("+tx +broken false:no -broken false:no -tx");
  }

  @Test
  void theOutcomeHoldsAHooksOwnCheckedException() {
    IOException own = new IOException("refused");
    try (Scope scope =
        container(
                b ->
                    log.bind(b, "tx")
                        .onSuccess(
                            tx -> {
                              throw own;
                            }))
            .openScope()) {
      scope.resolve(key("tx"));
      assertThatThrownBy(scope::succeed).isInstanceOf(CallbackException.class).hasCause(own);
      assertThat(scope.outcome().failure()).containsSame(own);
    }
  }

  @Test
  void anObjectBuiltAfterSucceedIsNotToldThatItWasCommitted() {
    try (Scope scope = container.openScope()) {
      scope.succeed();
      scope.resolve(key("tx"));
    }
    assertThat(log.take()).isEqualTo("+tx false -tx");
    assertThat(container.graph().warnings())
        .map(Problem::claim)
        .contains(
            "@Named(\"tx\") Probe was built after its scope had succeeded, so its onSuccess hook never ran.");
  }

  @Test
  void anAliasRunsItsHookOncePerObject() {
    try (Scope scope = container.openScope()) {
      assertThat(scope.resolve(Probe.class)).isSameAs(scope.resolve(Probe.class));
      scope.succeed();
    }
    assertThat(log.take()).isEqualTo("+tx alias commit:tx true -tx");
  }

  @Test
  void anInvokeOnTheContainerSucceedsOrFailsAsAWhole() {
    container.invoke(List.of(key("temporary"), key("tx")), all -> true);
    assertThat(log.take())
        .isEqualTo("+temporary +tx commit:tx commit:temporary true -tx true -temporary");
    assertThatThrownBy(
            () ->
                container.invoke(
                    List.of(key("tx")),
                    all -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThat(log.take()).isEqualTo("+tx false:no -tx");
  }

  @Test
  void anInvokeOnAScopeDecidesOnlyForWhatItBuiltForItself() {
    try (Scope scope = container.openScope()) {
      scope.invoke(List.of(key("temporary"), key("tx")), all -> true);
      assertThat(log.take()).isEqualTo("+temporary +tx commit:temporary true -temporary");
      assertThatThrownBy(
              () ->
                  scope.invoke(
                      List.of(key("temporary")),
                      all -> {
                        throw failure;
                      }))
          .isSameAs(failure);
      scope.succeed();
    }
    assertThat(log.take()).isEqualTo("+temporary false:no -temporary commit:tx true -tx");
  }

  private Scope failing(Lifetime lifetime) {
    AtomicReference<Scope> scope = new AtomicReference<>();
    scope.set(
        container(
                b -> {
                  hooks(log.bind(b, "tx").in(lifetime));
                  log.bind(b, "check", "tx")
                      .in(lifetime)
                      .onSuccess(check -> scope.get().fail(failure))
                      .onSuccess(log::commit);
                })
            .openScope());
    return scope.get();
  }

  @Test
  void aHookThatFailsTheScopeStopsTheRest() {
    try (Scope scope = failing(PER_HTTP_REQUEST)) {
      scope.resolve(key("check"));
      assertThatThrownBy(scope::succeed)
          .hasMessage("The scope has failed, so it cannot succeed.")
          .hasCause(failure);
    }
    assertThat(log.take()).isEqualTo("+tx +check -check false:no -tx");
    try (Scope scope = failing(Lifetime.PER_DEPENDENCY)) {
      assertThatThrownBy(() -> scope.invoke(List.of(key("check")), all -> true)).hasCause(failure);
    }
    assertThat(log.take()).doesNotContain("commit");
  }

  @Test
  void anInvokeWhoseScopeClosesUnderItDoesNotReportSuccess() {
    Scope scope = container.openScope();
    assertThatThrownBy(
            () ->
                scope.invoke(
                    List.of(key("temporary")),
                    all -> {
                      scope.close();
                      return true;
                    }))
        .hasMessage("The scope is closed: its request or unit of work has ended.");
    assertThat(log.take()).isEqualTo("+temporary false -temporary");
  }
}
