package dev.tenure.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The JDK's client, with what it hears as a queue of lines. */
final class Client implements WebSocket.Listener, AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private final StringBuilder text = new StringBuilder();
  private WebSocket socket;

  static Client connect(int port, String path) {
    return connect(port, path, builder -> {});
  }

  static Client connect(int port, String path, Consumer<WebSocket.Builder> settings) {
    WebSocket.Builder builder = HTTP.newWebSocketBuilder().connectTimeout(Duration.ofSeconds(20));
    settings.accept(builder);
    Client client = new Client();
    client.socket = builder.buildAsync(URI.create("ws://127.0.0.1:" + port + path), client).join();
    return client;
  }

  WebSocket socket() {
    return socket;
  }

  /** Ignores a failure, as the server may close before the JDK reports the send. */
  Client send(String part, boolean last) {
    socket.sendText(part, last).handle((sent, failure) -> sent).join();
    return this;
  }

  String ask(String message) throws InterruptedException {
    return send(message, true).next();
  }

  String next() throws InterruptedException {
    return requireNonNull(heard.poll(20, TimeUnit.SECONDS), "The server said nothing.");
  }

  /** Sends a close frame, and returns what comes back. */
  String leave() throws InterruptedException {
    socket.sendClose(WebSocket.NORMAL_CLOSURE, "").handle((sent, failure) -> sent).join();
    return next();
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    text.append(part);
    if (last) {
      heard.add(text.toString());
      text.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
    if (part.hasRemaining()) {
      heard.add("binary " + UTF_8.decode(part));
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    heard.add("closed " + code);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable failure) {
    heard.add("broken " + failure);
  }

  @Override
  public void close() {
    socket.abort();
  }
}
