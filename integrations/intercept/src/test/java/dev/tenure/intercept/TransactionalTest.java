package dev.tenure.intercept;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.Scope;
import dev.tenure.Wiring;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.RollbackException;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransactionalTest extends TierTest {
  @Entity(name = "Note")
  static class Note {
    @Id String text;
  }

  @Singleton
  static class Notes {
    private final Provider<EntityManager> entities;

    Notes(Provider<EntityManager> entities) {
      this.entities = entities;
    }

    @Transactional
    Object add(String text, Callable<?> then) throws Exception {
      Note note = new Note();
      note.text = text;
      entities.get().persist(note);
      entities.get().flush();
      return then.call();
    }

    @Transactional(rollbackOn = IOException.class, dontRollbackOn = ArithmeticException.class)
    Object addByOwnRules(String text, Exception thrown) throws Exception {
      add(text, () -> 0);
      throw thrown;
    }
  }

  private static EntityManagerFactory factory;

  private Scope request;
  private Notes notes;

  @BeforeAll
  static void startHibernate() {
    factory =
        new PersistenceConfiguration("notes")
            .managedClass(Note.class)
            .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:notes")
            .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
            .createEntityManagerFactory();
  }

  @AfterAll
  static void stopHibernate() {
    factory.close();
  }

  @BeforeEach
  void openRequest() {
    factory.runInTransaction(entities -> entities.createQuery("delete from Note").executeUpdate());
    Wiring persistence =
        b -> {
          b.bind(EntityManagerFactory.class).toInstance(factory);
          b.bind(EntityManager.class)
              .toFactory(EntityManagerFactory.class, EntityManagerFactory::createEntityManager)
              .in(PER_HTTP_REQUEST);
          b.install(Interceptors.of(Transactions.class));
        };
    request = start(persistence, b -> b.bind(Notes.class)).openScope();
    notes = request.resolve(Notes.class);
  }

  @AfterEach
  void theRequestsEndClosesItsEntityManager() {
    EntityManager entities = request.resolve(EntityManager.class);
    assertThat(entities.getTransaction().isActive()).isFalse();
    request.close();
    assertThat(entities.isOpen()).isFalse();
  }

  /** Reads on another connection. */
  private static List<String> stored() {
    return factory.callInTransaction(
        entities ->
            entities.createQuery("select text from Note order by 1", String.class).getResultList());
  }

  private static Callable<?> throwing(Exception thrown) {
    return () -> {
      throw thrown;
    };
  }

  @Test
  void nestedCallsCommitTogetherWhenTheOutermostReturns() throws Exception {
    Object seenMeanwhile =
        notes.add("a", () -> List.of(notes.add("b", TransactionalTest::stored), stored()));

    assertThat(seenMeanwhile).isEqualTo(List.of(List.of(), List.of()));
    assertThat(stored()).containsExactly("a", "b");
  }

  @Test
  void anUncheckedExceptionRollsAllBackAndTheNextCallStartsAfresh() throws Exception {
    Exception thrown = new IllegalStateException();

    assertThatThrownBy(() -> notes.add("a", () -> notes.add("b", throwing(thrown))))
        .isSameAs(thrown);
    notes.add("c", () -> 0);
    assertThat(stored()).containsExactly("c");
  }

  @Test
  void aNestedFailureThatIsCaughtStillRollsBack() {
    Exception thrown = new IllegalStateException();
    Callable<?> catching = () -> assertThatThrownBy(() -> notes.add("b", throwing(thrown)));

    assertThatThrownBy(() -> notes.add("a", catching)).isInstanceOf(RollbackException.class);
    assertThat(stored()).isEmpty();
  }

  @Test
  void aNestedFailureThatIsWrappedInACheckedOneRollsBackAndReachesTheCaller() {
    Exception wrapper = new IOException();
    Callable<?> wrapping =
        () -> {
          wrapper.initCause(catchThrowable(() -> notes.add("b", throwing(new RuntimeException()))));
          throw wrapper;
        };

    assertThatThrownBy(() -> notes.add("a", wrapping)).isSameAs(wrapper);
    assertThat(stored()).isEmpty();
  }

  @Test
  void aFailureToEndTheTransactionDoesNotHideWhatTheMethodThrew() {
    Exception thrown = new IOException();
    Callable<?> endingItEarly =
        () -> {
          request.resolve(EntityManager.class).getTransaction().rollback();
          throw thrown;
        };

    assertThatThrownBy(() -> notes.add("a", endingItEarly)).isSameAs(thrown);
    assertThat(thrown.getSuppressed()).singleElement().isInstanceOf(IllegalStateException.class);
  }

  @Test
  void theAnnotationsRulesSayWhichExceptionsRollBack() {
    Exception checked = new IOException();
    Exception excused = new ArithmeticException();

    assertThatThrownBy(() -> notes.add("checked", throwing(checked))).isSameAs(checked);
    assertThatThrownBy(() -> notes.addByOwnRules("listed", checked)).isSameAs(checked);
    assertThatThrownBy(() -> notes.addByOwnRules("excused", excused)).isSameAs(excused);
    assertThat(stored()).containsExactly("checked", "excused");
  }

  @Test
  void theManualShowsTheInterceptorThatIsTested() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/dev/tenure/intercept/Transactions.java"));

    assertThat(Files.readString(Path.of("../../docs/interceptors.md")))
        .containsIgnoringWhitespaces(source.substring(source.indexOf("@Interceptor")));
  }
}
