package dev.tenure.postbox;

import dev.tenure.ResolveException;
import dev.tenure.WiringException;
import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.delivery.Feed;
import dev.tenure.postbox.delivery.Inbox;
import dev.tenure.servlet.WebApp;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.logging.LogManager;

/** Runs Postbox on embedded Jetty until Ctrl-C or SIGTERM. */
public final class Main {
  private Main() {}

  /** Takes its {@link Settings} from the environment, and no arguments. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (InputStream logging = Main.class.getResourceAsStream("/logging.properties")) {
      LogManager.getLogManager().readConfiguration(logging);
    }
    try {
      run(Settings.from(System.getenv()));
    } catch (IllegalArgumentException | WiringException | UncheckedIOException e) {
      refuse(e);
    } catch (ResolveException e) {
      refuse(e.getCause() == null ? e : e.getCause());
    }
  }

  private static void run(Settings settings) throws InterruptedException {
    WebApp app = Postbox.builder(settings).build();
    JettyServer server = server(app).host(settings.host()).port(settings.port()).start();
    // The server lets requests finish before it stops, so polls and streams are ended at once.
    Runtime.getRuntime().addShutdownHook(new Thread(app.container().resolve(Inbox.class)::close));
    Runtime.getRuntime().addShutdownHook(new Thread(app.container().resolve(Feed.class)::close));

    System.out.println("Postbox is running at " + server.uri());
    if (settings.inspect()) {
      System.out.println("Its inspector is at " + server.uri() + "_tenure");
    }
    server.join();
  }

  /** Sets up what a WAR gets from its container and its {@code web.xml}. */
  static JettyServer.Builder server(WebApp app) {
    return JettyServer.builder(app).sessions().staticResources("/", "static");
  }

  private static void refuse(Throwable reason) {
    System.err.println("Postbox cannot start. " + reason.getMessage());
    System.exit(1);
  }
}
