package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DefaultsTest {
  final Wiring library = b -> b.bindDefault(CharSequence.class).toInstance("default");
  final Wiring own = b -> b.bind(CharSequence.class).toInstance("own");

  private static String text(Container container) {
    return container.resolve(CharSequence.class).toString();
  }

  @Test
  void aDefaultYieldsToAnyOtherBindingWhereverThatIs() {
    assertThat(text(container(library))).isEqualTo("default");
    assertThat(
            Stream.of(
                Container.of(library, own),
                Container.of(own, library),
                container(library.overriddenBy(own)),
                container(own).child(library),
                container(library).child(own),
                Container.of(library, b -> b.bind(String.class).toInstance("own").asInterfaces()),
                container(library)
                    .child(b -> b.bind(String.class).toInstance("own").asInterfaces())))
        .map(DefaultsTest::text)
        .containsOnly("own");
  }

  @Test
  void oneThatYieldsIsNeitherCheckedNorBuilt() {
    Wiring broken =
        b -> b.bindDefault(CharSequence.class).to(StringBuilder.class).in(SINGLETON).eager();
    assertThat(Container.of(broken, own).graph().nodes()).hasSize(1);
  }

  @Test
  void aCollectionsDefaultYieldsToContributions() {
    Key<List<String>> all = new Key<>() {};
    Wiring none = b -> b.bindDefault(all).toInstance(List.of("default"));
    assertThat(Container.of(none, b -> b.contribute(String.class).toInstance("own")).resolve(all))
        .containsExactly("own");
  }

  @Test
  void twoDefaultsAreAProblemUnlessBothYield() {
    Wiring second = b -> b.bindDefault(CharSequence.class).toInstance("second");
    assertThat(ChecksTest.claims(b -> List.of(library, second).forEach(b::install)))
        .containsExactly("[duplicate] CharSequence is bound twice.");
    assertThat(text(Container.of(library, second, own))).isEqualTo("own");
  }
}
