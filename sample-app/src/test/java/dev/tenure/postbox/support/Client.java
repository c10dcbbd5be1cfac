package dev.tenure.postbox.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Uses a running Postbox over HTTP, and keeps its cookies. Paths are relative to its home page. */
public final class Client {
  private static final JsonMapper JSON = new JsonMapper();

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final URI home;
  private final Map<String, String> headers;

  public Client(URI home) {
    this(home, Map.of());
  }

  /** Sends these headers with each request. */
  public Client(URI home, Map<String, String> headers) {
    this.home = home;
    this.headers = headers;
  }

  public static Map<String, String> draft(String from, String to, String text) {
    return Map.of("from", from, "to", to, "text", text);
  }

  public static JsonNode json(HttpResponse<String> response) {
    return JSON.readTree(response.body());
  }

  public HttpResponse<String> get(String path) {
    return getLater(path).join();
  }

  public CompletableFuture<HttpResponse<String>> getLater(String path) {
    return call(request(path));
  }

  public HttpResponse<String> delete(String path) {
    return call(request(path).DELETE()).join();
  }

  /** Posts a string as it is, and anything else as JSON. */
  public HttpResponse<String> postJson(String path, Object body) {
    return post(
        path,
        "application/json",
        body instanceof String text ? text : JSON.writeValueAsString(body));
  }

  public HttpResponse<String> send(String from, String to, String text) {
    return postJson("api/messages", draft(from, to, text));
  }

  public HttpResponse<String> submitForm(String from, String to, String text) {
    return post(
        "send",
        "application/x-www-form-urlencoded",
        "from=" + encode(from) + "&to=" + encode(to) + "&text=" + encode(text));
  }

  /** Returns the texts of the messages that a query of the list finds. */
  public List<String> texts(String query) {
    return json(get("api/messages" + query)).findValuesAsString("text");
  }

  public HttpResponse<String> post(String path, String type, String body) {
    return call(request(path).header("Content-Type", type).POST(BodyPublishers.ofString(body)))
        .join();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(home.resolve(path)).timeout(Duration.ofMinutes(2));
  }

  private CompletableFuture<HttpResponse<String>> call(HttpRequest.Builder request) {
    headers.forEach(request::header);
    return http.sendAsync(request.build(), BodyHandlers.ofString());
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
