package dev.tenure.postbox.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

/**
 * Brings a database to the current format, by running {@code schema/N.sql} for each format N that
 * it lacks.
 *
 * <p>To change the schema, add a script and raise {@link #FORMAT}; never edit a released one. H2
 * commits each DDL statement by itself, so a script must be safe to run again after a crash.
 */
final class Schema {
  static final int FORMAT = 1;

  private Schema() {}

  static void migrate(Connection connection) throws SQLException, IOException {
    try (Statement sql = connection.createStatement()) {
      sql.execute("CREATE TABLE IF NOT EXISTS schema_version (version INTEGER PRIMARY KEY)");
      int found = recordedFormat(sql);
      if (found > FORMAT) {
        throw new SQLException(
            "The database is in format %d, and this Postbox reads up to format %d. Run a newer one."
                .formatted(found, FORMAT));
      }
      for (int format = found + 1; format <= FORMAT; format++) {
        sql.execute(script(format));
        sql.execute("INSERT INTO schema_version VALUES (" + format + ")");
        connection.commit();
      }
    }
  }

  private static int recordedFormat(Statement sql) throws SQLException {
    try (ResultSet row = sql.executeQuery("SELECT COALESCE(MAX(version), 0) FROM schema_version")) {
      row.next();
      return row.getInt(1);
    }
  }

  private static String script(int format) throws IOException {
    String name = "/schema/" + format + ".sql";
    try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
