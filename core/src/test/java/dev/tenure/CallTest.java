package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Log.Probe;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CallTest {
  record Preferences() {}

  static class Controller {
    final Log log;

    Controller(Log log) {
      this.log = log;
    }

    String handle(int count, @Named("each") Probe probe, String text, Preferences preferences)
        throws IOException {
      log.add("handle");
      if (count < 0) {
        throw new IOException("negative");
      }
      return count + probe.name + text;
    }

    void needsNumber(Integer unbound) {}
  }

  final Log log = new Log();
  final Call call = call("handle", Set.of(2, 0));
  final Container container =
      container(
          b -> {
            b.bind(Log.class).toInstance(log);
            log.bind(b, "each").onSuccess(probe -> log.add("commit"));
            b.bind(Preferences.class).in(SINGLETON).afterUse(preferences -> log.add("save"));
            b.require(call);
          });

  static Call call(String method, Set<Integer> supplied) {
    return Call.of(
        "POST /send",
        Key.of(Controller.class),
        Stream.of(Controller.class.getDeclaredMethods())
            .filter(m -> m.getName().equals(method))
            .findFirst()
            .orElseThrow(),
        supplied);
  }

  @Test
  void aCallMixesArgumentsWithDependenciesAndLeavesItsEndToTheScope() throws Exception {
    try (Scope scope = container.openScope()) {
      assertThat(
              container
                  .invoker(call)
                  .invoke(scope, new Object[] {3, null}, () -> log.add("resolved")))
          .isEqualTo("3eachnull");
      assertThat(log.take()).isEqualTo("+each resolved handle");
      scope.succeed();
    }
    assertThat(log.take()).isEqualTo("save commit -each");
  }

  @Test
  void theMethodsOwnExceptionPassesUnchangedAndSkipsAfterUse() {
    try (Scope scope = container.openScope()) {
      assertThatThrownBy(() -> container.invoker(call).invoke(scope, new Object[] {-1, ""}, null))
          .isExactlyInstanceOf(IOException.class);
      scope.succeed();
    }
    assertThat(log.take()).isEqualTo("+each handle commit -each");
  }

  @Test
  void aProblemsPathStartsAtTheCall() {
    assertThat(report(b -> b.require(call("needsNumber", Set.of()))))
        .isEqualTo(
            """
        2 problems in the wiring

        1) [missing] Nothing is bound to Integer.
             POST /send -> Integer, parameter 1 of Controller.needsNumber(Integer)
           Bind it with to, toInstance or toFactory.

        2) [missing] Nothing is bound to Log.
             POST /send -> Controller -> Log, parameter 1 of Controller(Log)
           Bind it, or give it an @Inject constructor.
        """);
  }

  @Test
  void anInvokerRefusesWhatIsNotItsOwn() {
    assertThatThrownBy(() -> container.invoker(call("handle", Set.of())))
        .hasMessage("POST /send was not given to Binder.require for this container.");
    try (Scope foreign = container(b -> {}).openScope()) {
      assertThatThrownBy(() -> container.invoker(call).invoke(foreign, new Object[2], null))
          .hasMessage("POST /send needs a scope of its own container.");
    }
  }

  @Test
  void anArgumentOfTheWrongTypeIsRefusedBeforeAnythingIsBuilt() throws Exception {
    Call.Invoker invoker = container.invoker(call);
    try (Scope scope = container.openScope()) {
      assertThatThrownBy(() -> invoker.invoke(scope, new Object[] {3, 4}, null))
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .hasMessage("POST /send takes String as argument 2, not Integer.");
      assertThatThrownBy(() -> invoker.invoke(scope, new Object[] {null, ""}, null))
          .hasMessage("POST /send takes int as argument 1, not null.");
      assertThatThrownBy(() -> invoker.invoke(scope, new Object[] {3L, ""}, null))
          .hasMessage("POST /send takes int as argument 1, not Long.");
      assertThat(log.take()).isEmpty();
      assertThat(invoker.invoke(scope, new Object[] {(short) 3, ""}, null)).isEqualTo("3each");
    }
  }

  @Test
  void aBodyStandsInForTheMethod() throws Exception {
    Call call =
        Call.of(
                "repeat",
                Key.of(String.class),
                String.class.getMethod("repeat", int.class),
                Set.of(0))
            .through((scope, receiver, arguments) -> List.of(scope, receiver, arguments[0]));
    Container container =
        container(
            b -> {
              b.bind(String.class).toInstance("a");
              b.require(call);
            });

    try (Scope scope = container.openScope()) {
      assertThat(container.invoker(call).invoke(scope, new Object[] {"unchecked"}, null))
          .isEqualTo(List.of(scope, "a", "unchecked"));
    }
  }
}
