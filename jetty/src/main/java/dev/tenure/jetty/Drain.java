package dev.tenure.jetty;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.AbstractConnector;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;

/**
 * Lets the requests in progress finish. Jetty's own graceful stop waits for idle connections too,
 * and cuts off an upload that pauses for a second.
 */
final class Drain {
  private static final Duration LAST_ANSWERS = Duration.ofMillis(500);

  private final GracefulHandler requests = new GracefulHandler();
  private final Duration timeout;

  Drain(Duration timeout) {
    this.timeout = timeout;
  }

  Handler counting(Handler handler) {
    requests.setHandler(handler);
    return requests;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A connector's future waits for idle connections.
  void run(Server server) throws Exception {
    CompletableFuture<Void> finished = requests.shutdown();
    for (Connector connector : server.getConnectors()) {
      if (connector instanceof AbstractConnector configurable) {
        configurable.setShutdownIdleTimeout(connector.getIdleTimeout());
      }
      connector.shutdown();
    }
    if (!await(finished, timeout)) {
      System.getLogger("dev.tenure.jetty")
          .log(
              Level.WARNING,
              "Requests still in progress after " + timeout.toMillis() + " ms were cut off.");
      // The application answers those that wait as it closes, which needs their connections.
      for (ContextHandler context : requests.getDescendants(ContextHandler.class)) {
        context.stop();
      }
      await(finished, LAST_ANSWERS);
    }
  }

  private static boolean await(Future<?> finished, Duration limit) throws ExecutionException {
    try {
      finished.get(TimeUnit.MILLISECONDS.convert(limit), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
