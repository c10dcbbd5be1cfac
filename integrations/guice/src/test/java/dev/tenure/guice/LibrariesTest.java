package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Stage;
import com.google.inject.name.Names;
import com.google.inject.persist.PersistService;
import com.google.inject.persist.jpa.JpaPersistModule;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.junit.jupiter.api.Test;
import org.mybatis.guice.MyBatisModule;
import org.mybatis.guice.datasource.builtin.PooledDataSourceProvider;

/** Third-party modules as Maven Central has them. */
class LibrariesTest {
  private static final Logger HIBERNATES_LOG = Logger.getLogger("org.hibernate");

  @Entity(name = "Note")
  public static class Note {
    @Id String text;
  }

  static class JpaNotes {
    @Inject Provider<EntityManager> manager;

    @com.google.inject.persist.Transactional
    void add(String text) {
      Note note = new Note();
      note.text = text;
      manager.get().persist(note);
      manager.get().flush();
      refuseBad(text);
    }

    @com.google.inject.persist.Transactional
    List<String> all() {
      return manager.get().createQuery("select text from Note", String.class).getResultList();
    }
  }

  private static void refuseBad(String text) {
    if (text.equals("bad")) {
      throw new IllegalArgumentException(text);
    }
  }

  @Test
  void guicePersistCommitsAndRollsBackOnHibernate() {
    HIBERNATES_LOG.setLevel(Level.SEVERE);
    Injector injector = TenureGuice.createInjector(Stage.PRODUCTION, new JpaPersistModule("notes"));
    injector.getInstance(PersistService.class).start();
    JpaNotes notes = injector.getInstance(JpaNotes.class);
    notes.add("good");
    assertThatThrownBy(() -> notes.add("bad")).isExactlyInstanceOf(IllegalArgumentException.class);
    assertThat(notes.all()).containsExactly("good");
    injector.getInstance(PersistService.class).stop();
  }

  public interface NoteMapper {
    @Update("create table note (text varchar(9))")
    void create();

    @Insert("insert into note values (#{text})")
    void add(String text);

    @Select("select text from note")
    List<String> all();
  }

  public static class MappedNotes {
    @jakarta.inject.Inject NoteMapper mapper;

    @org.mybatis.guice.transactional.Transactional
    public void add(String text) {
      mapper.add(text);
      refuseBad(text);
    }
  }

  @Test
  void myBatisCommitsAndRollsBack() {
    Injector injector =
        TenureGuice.createInjector(
            new MyBatisModule() {
              @Override
              protected void initialize() {
                environmentId("test");
                bindDataSourceProviderType(PooledDataSourceProvider.class);
                bindTransactionFactoryType(JdbcTransactionFactory.class);
                addMapperClass(NoteMapper.class);
                Names.bindProperties(
                    binder(),
                    Map.of(
                        "JDBC.driver",
                        "org.h2.Driver",
                        "JDBC.url",
                        "jdbc:h2:mem:mybatis",
                        "JDBC.autoCommit",
                        "false"));
              }
            });
    MappedNotes notes = injector.getInstance(MappedNotes.class);
    notes.mapper.create();
    notes.add("good");
    assertThatThrownBy(() -> notes.add("bad")).hasMessageContaining("bad");
    assertThat(notes.mapper.all()).containsExactly("good");
  }
}
