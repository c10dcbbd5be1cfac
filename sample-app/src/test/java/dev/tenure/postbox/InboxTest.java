package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.json;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.tenure.Scope;
import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.delivery.Inbox;
import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.TestSettings;
import dev.tenure.servlet.WebApp;
import java.net.http.HttpResponse;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class InboxTest {
  private final WebApp app = Postbox.builder(TestSettings.inMemory()).build();
  @AutoClose private final JettyServer server = Main.server(app).port(0).start();
  private final Client client = new Client(server.uri());
  private final Inbox inbox = app.container().resolve(Inbox.class);

  @Test
  void aPollIsAnsweredByTheNextCommittedMessageForItsRecipient() throws Exception {
    client.send("Ann", "Bo", "too early");
    var poll = client.getLater("api/inbox/Bo/next?wait=100");
    awaitWaiting(1);

    client.send("Ann", "Cy", "for another");
    try (Scope abandoned = app.container().openScope()) {
      abandoned.resolve(Outbox.class).send(new Draft("Ann", "Bo", "never committed"));
      assertThat(client.get("api/inbox/Bo/next?after=1&wait=0").statusCode()).isEqualTo(204);
    }
    HttpResponse<String> sent = client.send("Ann", "Bo", "this one");

    assertThat(poll.join().body()).isEqualTo(sent.body());
    assertThat(inbox.waiting()).isZero();
  }

  @Test
  void aPollWhoseTimeIsUpGets204AndIsForgotten() {
    assertThat(client.get("api/inbox/Bo/next?wait=1").statusCode()).isEqualTo(204);
    assertThat(inbox.waiting()).isZero();
  }

  @Test
  void aWaitOutOfRangeIsRefused() {
    assertThat(json(client.get("api/inbox/Bo/next?wait=301")).get("detail").asString())
        .isEqualTo("The query parameter 'wait' must be from 0 to 300.");
  }

  @Test
  void moreClientsCanWaitThanThereAreThreadsOrConnections() {
    var polls =
        IntStream.range(0, 250)
            .mapToObj(i -> client.getLater("api/inbox/Bo/next?wait=100"))
            .toList();
    awaitWaiting(250);
    HikariDataSource pool = (HikariDataSource) app.container().resolve(DataSource.class);
    await().atMost(1, MINUTES).until(() -> pool.getHikariPoolMXBean().getActiveConnections() == 0);

    HttpResponse<String> sent = client.send("Ann", "Bo", "Hello");

    assertThat(polls).map(poll -> poll.join().body()).containsOnly(sent.body());
    await().atMost(1, MINUTES).until(() -> app.container().openScopeCount() == 0);
  }

  @Test
  void aReaderThatGoesByIdMissesNothingWhileManyWrite() throws Exception {
    Runnable write = () -> IntStream.range(0, 25).forEach(i -> client.send("Ann", "Bo", "Hi"));
    var writers = IntStream.range(0, 4).mapToObj(i -> new Thread(write)).toList();
    writers.forEach(Thread::start);

    for (long seen = 0; seen < 100; seen++) {
      JsonNode next = json(client.get("api/inbox/Bo/next?wait=100&after=" + seen));
      assertThat(next.get("id").asLong()).isEqualTo(seen + 1);
    }
    for (Thread writer : writers) {
      writer.join();
    }
  }

  @Test
  void closingTheInboxEndsPresentAndLaterPolls() {
    var poll = client.getLater("api/inbox/Bo/next?wait=300");
    awaitWaiting(1);

    inbox.close();

    assertThat(poll.join().statusCode()).isEqualTo(204);
    assertThat(client.get("api/inbox/Bo/next?wait=300").statusCode()).isEqualTo(204);
  }

  private void awaitWaiting(int clients) {
    await().atMost(1, MINUTES).until(() -> inbox.waiting() == clients);
  }
}
