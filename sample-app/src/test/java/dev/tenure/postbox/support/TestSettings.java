package dev.tenure.postbox.support;

import dev.tenure.postbox.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/** Settings that keep a test away from the real database. */
public final class TestSettings {
  private TestSettings() {}

  /** Returns the defaults, with an empty database that lasts as long as the application. */
  public static Settings inMemory() {
    return Settings.from(Map.of("POSTBOX_DB", "jdbc:h2:mem:" + UUID.randomUUID()));
  }

  /** Returns the URL of the database {@code postbox.mv.db} in a folder. */
  public static String databaseIn(Path folder) {
    return "jdbc:h2:file:" + folder.resolve("postbox");
  }
}
