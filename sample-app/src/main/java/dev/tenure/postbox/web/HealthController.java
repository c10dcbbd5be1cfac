package dev.tenure.postbox.web;

import dev.tenure.servlet.Get;
import dev.tenure.servlet.StatusException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Tells a load balancer whether the database answers. */
public final class HealthController {
  @Get("/health")
  String health(DataSource pool) {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("SELECT 1");
      return "ok";
    } catch (SQLException e) {
      throw new StatusException(503, "The database does not answer.", null, e);
    }
  }
}
