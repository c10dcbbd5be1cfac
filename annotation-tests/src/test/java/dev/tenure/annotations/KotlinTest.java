package dev.tenure.annotations;

import static dev.tenure.annotations.Databases.built;
import static dev.tenure.annotations.Databases.problems;
import static dev.tenure.annotations.Databases.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.annotations.kotlin.AllDefaults;
import dev.tenure.annotations.kotlin.ByInterface;
import dev.tenure.annotations.kotlin.Forgotten;
import dev.tenure.annotations.kotlin.NullableType;
import dev.tenure.annotations.kotlin.OnTheField;
import dev.tenure.annotations.kotlin.OnTheGetter;
import dev.tenure.annotations.kotlin.OnTheProperty;
import dev.tenure.annotations.kotlin.Optionals;
import dev.tenure.annotations.kotlin.Parameters;
import dev.tenure.annotations.kotlin.Properties;
import dev.tenure.annotations.kotlin.Providers;
import dev.tenure.annotations.kotlin.Registry;
import dev.tenure.annotations.kotlin.Replica;
import dev.tenure.annotations.kotlin.Wildcards;
import dev.tenure.annotations.kotlin.WithDefault;
import java.util.List;
import org.junit.jupiter.api.Test;

class KotlinTest {
  @Test
  void aPropertysQualifierCountsAtEveryUseSite() {
    assertThat(
            built(
                Properties.class,
                b -> b.bind(Key.of(String.class, Replica.class)).toInstance("replica")))
        .isEqualTo("[replica]");
  }

  @Test
  void aConstructorsParametersAreInjectedEvenWhereTheyHaveDefaults() {
    assertThat(built(Parameters.class)).isEqualTo("Parameters(db=replica, other=primary)");
    assertThat(built(AllDefaults.class)).isEqualTo("AllDefaults(db=primary)");
    assertThat(built(WithDefault.class)).isEqualTo("WithDefault(db=replica, other=primary)");
  }

  @Test
  void aQualifierThatMissesAnUnnamedParameterIsAProblem() {
    assertThat(problems(b -> List.of(OnTheField.class, OnTheProperty.class).forEach(b::bind)))
        .containsExactly(
            "OnTheField.db has @Named(\"replica\"), but parameter 1 of OnTheField(String) has no qualifier.",
            "OnTheProperty.db has @Named(\"replica\"), but parameter 1 of OnTheProperty(String) has no qualifier.");
  }

  @Test
  void collectionsAreFoundThroughTheirWildcards() {
    assertThat(built(Wildcards.class, b -> b.allowEmpty(Key.of(Runnable.class))))
        .isEqualTo("Wildcards(all=[], later={})");
  }

  @Test
  void anAbsenceNeedsANullableThatIsKeptAtRunTime() {
    Wiring absent = b -> b.bind(Integer.class).toFactory(() -> null).mayBeAbsent();
    assertThat(built(Optionals.class, absent)).isEqualTo("Optionals(number=null)");
    assertThat(
            problems(
                b -> {
                  b.install(absent);
                  b.bind(NullableType.class);
                }))
        .containsExactly("Integer may be absent, but it is needed where null is not allowed.");
  }

  @Test
  void whatCannotTakeEffectIsAWarning() {
    assertThat(warnings(b -> b.bind(ByInterface.class)))
        .singleElement()
        .asString()
        .endsWith("no injection point of the class has that qualifier.");
    assertThat(
            warnings(
                b -> List.of(OnTheGetter.class, Forgotten.class, Registry.class).forEach(b::bind)))
        .containsExactly(
            "@Inject in OnTheGetter has no effect: a getter is called, but sets nothing.",
            "@Named in Forgotten has no effect: no injection point of the class has that qualifier.",
            "Registry is a Kotlin object, but Tenure constructs another instance of it.");
  }

  @Test
  void aWiringsPropertiesAndStaticCompanionMethodsProvide() {
    try (Container container = Container.of(new Providers())) {
      assertThat(container.resolve("port", Long.class)).isEqualTo(80);
      assertThat(container.resolve(Short.class)).isEqualTo((short) 1);
      assertThat(container.graph().warnings())
          .flatMap(Problem::path)
          .containsExactly("Companion.unseen()");
    }
  }
}
