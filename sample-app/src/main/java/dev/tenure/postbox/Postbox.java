package dev.tenure.postbox;

import dev.tenure.config.YamlWiring;
import dev.tenure.postbox.web.HealthController;
import dev.tenure.postbox.web.InboxController;
import dev.tenure.postbox.web.LiveController;
import dev.tenure.postbox.web.MessageController;
import dev.tenure.postbox.web.PageController;
import dev.tenure.postbox.web.Sender;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import java.sql.SQLTransientException;
import java.time.Duration;

/** The application, as {@link Main}, the WAR and the tests all build it. */
public final class Postbox {
  private Postbox() {}

  /** Returns a builder, so that a test can replace bindings or only check them. */
  public static WebApp.Builder builder(Settings settings) {
    WebApp.Builder app =
        WebApp.builder()
            .wiring(new PostboxWiring(settings), YamlWiring.loadResource("postbox.yml"))
            .controller(
                PageController.class,
                LiveController.class,
                MessageController.class,
                InboxController.class,
                HealthController.class)
            .sessionState(Sender.class)
            .refuseCrossSiteRequests()
            .guard("/api/messages/batch", MessageController::explainBatch)
            .asyncTimeout(Duration.ofSeconds(InboxController.MAX_WAIT + 30))
            .onError(
                SQLTransientException.class,
                (failure, request, response) -> {
                  throw new StatusException(503, "The database is busy. Try again.", null, failure);
                });
    return settings.inspect() ? app.inspector("/_tenure") : app;
  }
}
