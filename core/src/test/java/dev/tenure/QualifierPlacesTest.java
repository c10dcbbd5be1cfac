package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.report;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A qualifier beside its injection point is honoured or refused, and never dropped. */
class QualifierPlacesTest {
  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE_USE, ElementType.RECORD_COMPONENT})
  @interface Replica {}

  @Named("replica")
  @Retention(RetentionPolicy.RUNTIME)
  @interface Spare {}

  private static Wiring with(Class<?> type) {
    return b -> {
      b.strict();
      b.bind(String.class).toInstance("primary");
      b.bind(Key.of(String.class, "replica")).toInstance("replica");
      b.bind(Key.of(String.class, Replica.class)).toInstance("replica");
      b.bind(type);
    };
  }

  private static <T> T build(Class<T> type) {
    return container(with(type)).resolve(type);
  }

  static class Setters {
    String first;

    @Named("replica")
    String second;

    @Inject
    @Named("replica")
    void useFirst(String db) {
      first = db;
    }

    @Inject
    void setSecond(String db) {
      second = db;
    }
  }

  @Test
  void onASetterOrItsField() {
    Setters built = build(Setters.class);
    assertThat(List.of(built.first, built.second)).containsOnly("replica");
  }

  record WrittenOut(@Named("replica") String named, @Replica String marked, String plain) {
    WrittenOut(String named, String marked, String plain) {
      this.named = named;
      this.marked = marked;
      this.plain = plain;
    }
  }

  @Test
  void onARecordsComponentBesideAWrittenOutConstructor() {
    assertThat(build(WrittenOut.class)).isEqualTo(new WrittenOut("replica", "replica", "primary"));
  }

  record OnTypes(
      @Replica String own,
      Provider<@Replica String> later,
      Optional<@Replica String> maybe,
      @Spare String composed) {}

  @Test
  void onATypeOrWhatItWrapsOrComposed() {
    OnTypes built = build(OnTypes.class);
    assertThat(List.of(built.own, built.later.get(), built.maybe.orElseThrow(), built.composed))
        .containsOnly("replica");
  }

  static class Renamed {
    @Named("replica")
    final String db;

    Renamed(String database) {
      this.db = database;
    }
  }

  @SuppressWarnings("UnusedVariable")
  static class Several {
    @Inject
    @Named("replica")
    void use(String one, String other) {}
  }

  @Test
  void whereItsPointIsUncertainItIsAProblem() {
    assertThat(report(with(Renamed.class)))
        .isEqualTo(
            """
            1 problem in the wiring

            1) [unusable] Renamed.db has @Named("replica"), but parameter 1 of Renamed(String) has no qualifier.
                 Renamed, bound at here
               Put it on the parameter; with Lombok, add it to lombok.copyableAnnotations. Or give both one name, and compile with -parameters.
            """);
    assertThat(ChecksTest.claims(with(Several.class)))
        .containsExactly(
            "[unusable] Several.use(String, String) has @Named(\"replica\"), but takes several parameters.");
  }

  interface Transfers {
    Transfer create(String from, String to);
  }

  record Transfer(String to, String source) {}

  @Test
  void argumentsWhoseNamesOnlyPartlyAgreeGoInOrderWithAWarning() {
    Container container = container(b -> b.bind(Transfers.class).toAssistedFactory());
    assertThat(container.resolve(Transfers.class).create("a", "b"))
        .isEqualTo(new Transfer("a", "b"));
    assertThat(container.graph().warnings())
        .map(Problem::claim)
        .containsExactly(
            "The arguments of Transfers.create(String, String) go in order, so to does not go to the parameter of that name.");
  }

  static class Swapped {
    @Named("replica")
    final String db;

    final String main;

    @Named("replica")
    String fluent;

    Swapped(@Named("replica") String replica, String db) {
      this.db = replica;
      this.main = db;
    }

    @Inject
    void fluent(String db) {
      fluent = db;
    }
  }

  @Test
  void aQualifierThatAParameterHasDoesNotSpreadToAnother() {
    Swapped built = build(Swapped.class);
    assertThat(List.of(built.db, built.main, built.fluent))
        .containsExactly("replica", "primary", "replica");
  }
}
