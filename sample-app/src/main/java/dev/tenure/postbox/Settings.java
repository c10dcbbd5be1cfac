package dev.tenure.postbox;

import java.util.Locale;
import java.util.Map;

/**
 * What the environment says.
 *
 * @param database a JDBC URL
 * @param inspect whether to serve the inspector
 */
public record Settings(String host, int port, String database, boolean inspect) {
  /**
   * Reads {@code HOST}, {@code PORT}, {@code POSTBOX_DB} and {@code POSTBOX_INSPECT}. An empty
   * variable counts as unset.
   *
   * @throws IllegalArgumentException if a value is not valid
   */
  public static Settings from(Map<String, String> environment) {
    String port = read(environment, "PORT", "8080");
    if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 65_535) {
      throw new IllegalArgumentException("PORT must be from 0 to 65535, not '" + port + "'.");
    }
    String database = read(environment, "POSTBOX_DB", "jdbc:h2:file:./data/postbox");
    if (!database.startsWith("jdbc:h2:")) {
      // The value is not shown, since it may hold a password.
      throw new IllegalArgumentException(
          "POSTBOX_DB must be an H2 URL, such as jdbc:h2:file:./data/postbox.");
    }
    return new Settings(
        read(environment, "HOST", "127.0.0.1"),
        Integer.parseInt(port),
        database,
        flag(environment, "POSTBOX_INSPECT"));
  }

  private static boolean flag(Map<String, String> environment, String name) {
    String value = read(environment, name, "0");
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "1", "true", "yes", "on" -> true;
      case "0", "false", "no", "off" -> false;
      default -> throw new IllegalArgumentException(name + " must be 1 or 0, not '" + value + "'.");
    };
  }

  private static String read(Map<String, String> environment, String name, String otherwise) {
    String value = environment.getOrDefault(name, "").strip();
    return value.isEmpty() ? otherwise : value;
  }
}
