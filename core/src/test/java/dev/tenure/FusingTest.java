package dev.tenure;

import static dev.tenure.Harness.collected;
import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.StackWalker.Option;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
  void aPlanIsFusedAfterAThousandRunsByDefault() {
    try (Container container = Container.of(b -> b.bind(Witness.class))) {
      assertThat(Stream.generate(() -> container.resolve(Witness.class)).limit(1000))
          .allMatch(witness -> witness.fusedClass.isEmpty());
      assertThat(container.resolve(Witness.class).fusedClass).isPresent();
    }
  }

  @Test
  void thisRunOfTheSuiteIsOnTheTierThatItClaims() {
    assertThat(container(b -> b.bind(Witness.class)).resolve(Witness.class).fusedClass.isPresent())
        .isEqualTo("fused".equals(System.getProperty("tier")));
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
