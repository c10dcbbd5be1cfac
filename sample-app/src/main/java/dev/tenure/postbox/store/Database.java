package dev.tenure.postbox.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import org.h2.api.ErrorCode;

/** Opens the H2 database. */
public final class Database {
  private Database() {}

  /** Returns a pool of connections to a database in the current format. The caller closes it. */
  public static HikariDataSource open(String url) throws SQLException, IOException {
    HikariDataSource pool = connect(url);
    try (Connection connection = pool.getConnection()) {
      Schema.migrate(connection);
    } catch (SQLException | IOException | RuntimeException e) {
      pool.close();
      throw e;
    }
    return pool;
  }

  private static HikariDataSource connect(String url) throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setPoolName("postbox");
    config.setDriverClassName("org.h2.Driver");
    config.setJdbcUrl(url);
    config.setAutoCommit(false);
    config.setConnectionTimeout(10_000);
    // With H2's default write delay, a commit that was already answered could die with the process.
    config.setConnectionInitSql("SET WRITE_DELAY 0; SET LOCK_TIMEOUT 10000");
    // H2's own shutdown hook would close the database under the requests that are still finishing.
    // A URL with either of these settings decides that for itself.
    if (!url.toUpperCase(Locale.ROOT).matches(".*;(DB_CLOSE_ON_EXIT|AUTO_SERVER)=.*")) {
      config.addDataSourceProperty("DB_CLOSE_ON_EXIT", "FALSE");
    }
    try {
      return new HikariDataSource(config);
    } catch (PoolInitializationException e) {
      if (e.getCause() instanceof SQLException cause) {
        throw new SQLException(
            cause.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1
                ? "Another process has the database open. Stop it, or set POSTBOX_DB."
                : "The database does not open: " + cause.getMessage(),
            cause);
      }
      throw e;
    }
  }
}
