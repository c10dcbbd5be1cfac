package dev.tenure;

import static dev.tenure.Harness.collected;
import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.StackWalker.Option;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class FusingTest {
  /** Knows the fused class that constructed it, if one did. */
  static class Witness {
    final Optional<Class<?>> fusedClass =
        StackWalker.getInstance(Set.of(Option.SHOW_HIDDEN_FRAMES, Option.RETAIN_CLASS_REFERENCE))
            .walk(
                frames ->
                    frames
                        .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> type.getName().contains(".Fused/"))
                        .findFirst());
  }

  @Test
  @Timeout(120)
  void aPlanIsFusedSoonAfterAThousandRunsByDefault() {
    try (Container container = Container.of(b -> b.bind(Witness.class))) {
      assertThat(Stream.generate(() -> container.resolve(Witness.class)).limit(1000))
          .allMatch(witness -> witness.fusedClass.isEmpty());
      while (container.resolve(Witness.class).fusedClass.isEmpty()) {
        assertThat(Thread.interrupted()).isFalse();
      }
    }
  }

  @Test
  void noThreadThatFusesOutlivesItsContainer() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Container container =
        Container.of(
            b -> {
              b.fuseAfter(1);
              for (int i = 0; i < 300; i++) {
                b.bind(Key.of(Object.class, "n" + i)).toFactory(Object::new);
              }
            })) {
      for (int i = 0; i < 600; i++) {
        assertThat(container.resolve("n" + i / 2, Object.class)).isNotNull();
      }
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("tenure-fuser") && !before.contains(thread));
  }

  @Test
  void thisRunOfTheSuiteIsOnTheTierThatItClaims() {
    assertThat(container(b -> b.bind(Witness.class)).resolve(Witness.class).fusedClass.isPresent())
        .isEqualTo("fused".equals(System.getProperty("tier")));
  }

  @SuppressWarnings("UnicodeInCode") // Generated code has to spell this name.
  public record Größe箱(Open open) {}

  public interface Open {
    @Provides
    static Open of(String text) {
      return () -> text;
    }

    String text();
  }

  public static class PublicWiring implements Wiring {
    @Override
    public void declare(Binder b) {
      b.bind(Integer.class).toInstance(7);
    }

    @Provides
    public String text(Integer number) {
      return "n" + number;
    }

    public static void fail(Open open) throws IOException {
      throw new IOException(open.text());
    }
  }

  @Test
  @SuppressWarnings("UnicodeInCode")
  void publicConstructorsAndMethodsAreCalledAlikeOnBothTiers() throws Exception {
    Call call =
        Call.of(
            "fail",
            Key.of(PublicWiring.class),
            PublicWiring.class.getMethod("fail", Open.class),
            Set.of());
    try (Container container =
            container(
                b -> {
                  b.install(new PublicWiring());
                  b.bind(Größe箱.class);
                  b.require(call);
                });
        Scope scope = container.openScope()) {
      assertThat(scope.resolve(Größe箱.class).open().text()).isEqualTo("n7");
      assertThatThrownBy(() -> container.invoker(call).invoke(scope, new Object[0], null))
          .isExactlyInstanceOf(IOException.class)
          .hasMessage("n7");
    }
  }

  @Test
  void aFusedClassUnloadsWithItsContainer() throws Exception {
    assertThat(collected(List.of(fusedClassOfAClosedContainer()))).isTrue();
  }

  private static WeakReference<Class<?>> fusedClassOfAClosedContainer() {
    try (Container container =
            Container.of(
                b -> {
                  b.fuseAfter(0);
                  b.bind(Witness.class).in(PER_HTTP_REQUEST);
                });
        Scope scope = container.openScope()) {
      return new WeakReference<>(scope.resolve(Witness.class).fusedClass.orElseThrow());
    }
  }
}
