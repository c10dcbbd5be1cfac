package dev.tenure.websocket.internal;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;

/** Where failures go that nobody is left to hear of. */
final class Log {
  static final Logger LOGGER = System.getLogger("dev.tenure.websocket");

  private Log() {}

  /** Runs a step of cleaning up, whose failure must not stop the next. */
  static void ifThrows(String message, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      LOGGER.log(Level.ERROR, message, e);
    }
  }
}
