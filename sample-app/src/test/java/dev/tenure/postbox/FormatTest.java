package dev.tenure.postbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.Database;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.postbox.support.TestSettings;
import dev.tenure.servlet.WebApp;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database that a release has stored opens, whole, in every later one. */
class FormatTest {
  @TempDir Path folder;

  /** The fixture is a file that Postbox 0.1 wrote. Never replace it; add one for each format. */
  @Test
  void format1OpensWholeAndTakesNewMessages() throws Exception {
    try (InputStream fixture = getClass().getResourceAsStream("/format-1.mv.db")) {
      Files.copy(fixture, folder.resolve("postbox.mv.db"));
    }

    try (WebApp app = Postbox.builder(Settings.from(Map.of("POSTBOX_DB", url()))).build()) {
      List<Message> stored =
          app.container().invoke(MessageStore.class, store -> store.newest(Long.MAX_VALUE, 10));
      assertThat(stored)
          .containsExactly(
              new Message(
                  2, "Zoë", "李", "Two lines,\nand a 😀", Instant.parse("2026-12-20T01:55:46.330Z")),
              new Message(1, "Ann", "Bo", "Hello", Instant.parse("2026-12-20T01:55:46.163Z")));
      Message next =
          app.container().invoke(Outbox.class, outbox -> outbox.send(new Draft("A", "B", "C")));
      assertThat(next.id()).as("the id after that of the deleted message 3").isEqualTo(4);
    }
  }

  @Test
  void aNewerFormatIsRefusedAndLeftAsItIs() throws Exception {
    Database.open(url()).close();
    update("INSERT INTO schema_version VALUES (99)");

    assertThatThrownBy(() -> Database.open(url()))
        .hasMessage(
            "The database is in format 99, and this Postbox reads up to format 1. Run a newer one.");
    assertThat(update("DELETE FROM schema_version WHERE version = 99")).isOne();
  }

  @Test
  void aMigrationThatWasCutShortRunsAgain() throws Exception {
    Database.open(url()).close();
    update("DELETE FROM schema_version");

    Database.open(url()).close();

    assertThat(update("DELETE FROM schema_version WHERE version = 1")).isOne();
    assertThat(update("DELETE FROM message_counter")).isOne();
  }

  private String url() {
    return TestSettings.databaseIn(folder);
  }

  private int update(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url());
        Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }
}
