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

  /** Returns the whole response. The path is sent as it is, and headers are names and values. */
  static HttpResponse<String> ask(URI server, String verb, String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://" + server.getAuthority() + path))
            .method(verb, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofSeconds(30));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  static String summary(HttpResponse<String> response) {
    return response.statusCode() + " " + response.body();
  }

  static String header(HttpResponse<String> response, String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  /** Returns the cookie that a response sets, as a browser sends it back. */
  static String cookie(HttpResponse<String> response) {
    return header(response, "Set-Cookie").replaceFirst(";.*", "");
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
