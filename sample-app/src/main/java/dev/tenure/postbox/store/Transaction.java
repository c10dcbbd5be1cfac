package dev.tenure.postbox.store;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** One request's connection. What it has not committed when it is closed is rolled back. */
public final class Transaction implements AutoCloseable {
  /** Something to do after the commit. */
  @FunctionalInterface
  public interface Action {
    /** Does it. A failure is logged. */
    void run() throws Exception;
  }

  private static final Logger LOG = System.getLogger(Transaction.class.getName());

  private final Connection connection;
  private final List<Action> afterCommit = new ArrayList<>();

  Transaction(DataSource pool) throws SQLException {
    this.connection = pool.getConnection();
  }

  Connection connection() {
    return connection;
  }

  /** Puts off something that cannot be undone until the commit. After a rollback it never runs. */
  public void afterCommit(Action action) {
    afterCommit.add(action);
  }

  /** Commits, gives the connection back, and runs the actions that were put off. */
  public void commit() throws SQLException {
    connection.commit();
    connection.close();
    for (Action action : afterCommit) {
      try {
        action.run();
      } catch (Exception e) {
        // The work is stored, so an error now would only make the client repeat it.
        LOG.log(Level.ERROR, "An action failed after its transaction had committed.", e);
      }
    }
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      if (!connection.isClosed()) {
        connection.rollback();
      }
    }
  }
}
