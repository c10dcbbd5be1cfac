package dev.tenure.jetty;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Asks a test's own server. */
final class Client {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private Client() {}

  /** Returns the status and the body, as in {@code 200 pong}. */
  static CompletableFuture<String> send(String verb, URI uri) {
    HttpRequest request =
        HttpRequest.newBuilder(uri)
            .method(verb, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofSeconds(30))
            .build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(response -> response.statusCode() + " " + response.body());
  }

  static String get(JettyServer server, String path) {
    return send("GET", server.uri().resolve(path)).join();
  }

  /** Waits until a port takes no more connections. */
  static void awaitRefusal(int port) throws InterruptedException {
    for (int attempt = 0; attempt < 3000; attempt++) {
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
        Thread.sleep(10);
      } catch (IOException refused) {
        return;
      }
    }
    throw new AssertionError("The port is still open.");
  }
}
