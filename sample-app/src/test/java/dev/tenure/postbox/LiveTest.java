package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.draft;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.delivery.Feed;
import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.TestSettings;
import dev.tenure.servlet.WebApp;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveTest {
  private final WebApp app = Postbox.builder(TestSettings.inMemory()).build();
  private final JettyServer server = Main.server(app).port(0).start();
  private final Client client = new Client(server.uri());

  @AfterEach
  void stop() {
    app.container().resolve(Feed.class).close();
    server.close();
  }

  private Stream<String> follow(long after, String lastEventId) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(server.uri().resolve("live?after=" + after))
            .header("Last-Event-ID", lastEventId)
            .build();
    return HttpClient.newHttpClient().send(request, BodyHandlers.ofLines()).body();
  }

  @Test
  void anOpenPageHearsOfEachCommittedMessageAsEscapedHtml() throws Exception {
    client.send("Ann", "Bo", "old");
    assertThat(client.get("").body()).contains("data-after=\"1\"", "/live.js");
    Iterator<String> lines =
        follow(1, "").filter(line -> line.startsWith("id") || line.contains("<p")).iterator();

    client.postJson("api/messages/batch", List.of(draft("A", "B", "lost"), draft("A", "", "x")));
    client.send("Ann", "Bo", "<b>new\n\nid: 9");

    assertThat(lines.next()).isEqualTo("id: 2");
    assertThat(lines.next()).startsWith("data: ").endsWith(">&lt;b&gt;new");
    app.container().resolve(Feed.class).close();
    assertThat(lines).isExhausted();
  }

  @Test
  void aPageThatConnectsAgainMissesNothing() throws Exception {
    client.postJson("api/messages/batch", Collections.nCopies(250, draft("Ann", "Bo", "Hi")));

    assertThat(follow(0, "20").filter(line -> line.startsWith("id")).limit(230).toList())
        .isEqualTo(IntStream.rangeClosed(21, 250).mapToObj(id -> "id: " + id).toList());
    assertThat(client.get("?before=9").body()).doesNotContain("<script");
  }
}
