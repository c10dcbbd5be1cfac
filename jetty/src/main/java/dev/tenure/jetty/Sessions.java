package dev.tenure.jetty;

import jakarta.servlet.SessionTrackingMode;
import java.time.Duration;
import java.util.Set;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.SessionHandler;
import org.eclipse.jetty.http.HttpCookie;

/** Sessions that expire, and whose ids travel only in a cookie that scripts cannot read. */
final class Sessions {
  private final int idleSeconds;

  Sessions(Duration idleTimeout) {
    long seconds = idleTimeout.toSeconds();
    if (seconds < 1 || seconds > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A session's idle timeout is from 1 second to 68 years, not " + idleTimeout + ".");
    }
    this.idleSeconds = (int) seconds;
  }

  /** Adds the handler around the user's settings, which may adjust it or bring their own. */
  void install(ServletContextHandler context, Runnable userSettings) {
    SessionHandler ours = new SessionHandler();
    configure(ours);
    context.setSessionHandler(ours);
    userSettings.run();
    SessionHandler chosen = context.getSessionHandler();
    if (chosen != null && !chosen.equals(ours)) {
      configure(chosen);
    }
  }

  private void configure(SessionHandler handler) {
    handler.setHttpOnly(true);
    handler.setSessionTrackingModes(Set.of(SessionTrackingMode.COOKIE));
    if (handler.getSameSite() == null) {
      handler.setSameSite(HttpCookie.SameSite.LAX);
    }
    if (handler.getMaxInactiveInterval() <= 0) {
      handler.setMaxInactiveInterval(idleSeconds);
    }
  }
}
