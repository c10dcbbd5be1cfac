package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.draft;
import static dev.tenure.postbox.support.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.zaxxer.hikari.HikariDataSource;
import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.TestSettings;
import dev.tenure.servlet.WebApp;
import java.net.http.HttpResponse;
import java.sql.SQLTransientConnectionException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ApiTest {
  private final WebApp app = Postbox.builder(TestSettings.inMemory()).build();
  @AutoClose private final JettyServer server = Main.server(app).port(0).start();
  private final Client client = new Client(server.uri());

  @Test
  void aMessageIsCreatedReadAndDeleted() {
    HttpResponse<String> created = client.send("Zoë", "李", " it's\r\n😀 ");

    assertThat(created.statusCode()).isEqualTo(201);
    assertThat(created.headers().firstValue("Location")).hasValue("/api/messages/1");
    JsonNode message = json(created);
    assertThat(message.propertyNames()).containsExactly("id", "from", "to", "text", "sentAt");
    assertThat(message.get("text").asString()).isEqualTo(" it's\r\n😀 ");
    assertThat(client.get("api/messages/1").body()).isEqualTo(created.body());

    assertThat(client.delete("api/messages/1").statusCode()).isEqualTo(204);
    assertThat(client.delete("api/messages/1").statusCode()).isEqualTo(404);
    assertThat(client.get("api/messages/1").statusCode()).isEqualTo(404);
    assertThat(json(client.send("Ann", "Bo", "Ids are not reused")).get("id").asLong())
        .isEqualTo(2);
  }

  @Test
  void theListIsNewestFirstAndCanBeNarrowed() {
    client.send("Ann", "Bo", "one");
    client.send("Ann", "Cy", "two");
    client.send("Ann", "Bo", "three");

    assertThat(client.texts("")).containsExactly("three", "two", "one");
    assertThat(client.texts("?to=&limit=")).containsExactly("three", "two", "one");
    assertThat(client.texts("?to=Bo")).containsExactly("three", "one");
    assertThat(client.texts("?limit=2")).containsExactly("three", "two");
    assertThat(client.texts("?to=Bo&before=3")).containsExactly("one");
    assertThat(client.texts("?to='%20OR%20''='")).isEmpty();
    assertRefused(
        client.get("api/messages?limit=0"), "The query parameter 'limit' must be from 1 to 1000.");
  }

  @Test
  void aNameIsTheSameWithSpacesAroundItOrItsAccentApart() {
    client.send("Ann", " Zoe\u0308 ", "one");
    client.send("Ann", "Zoë", "two");

    assertThat(client.texts("?to=Zo%C3%AB")).containsExactly("two", "one");
    assertThat(client.texts("?to=Zoe%CC%88+")).containsExactly("two", "one");
  }

  @Test
  void aBadFieldIsNamedAndNothingIsStored() {
    assertRefused(client.send(" ", "Bo", "Hi"), "The field 'from' must not be blank.");
    assertRefused(
        client.send("Ann", "Bo", "\u00a0\u200b\n"), "The field 'text' must not be blank.");
    assertRefused(
        client.send("Ann", "b".repeat(101), "x".repeat(2001)),
        "The field 'to' must be at most 100 characters. The field 'text' must be at most 2000 characters.");
    assertRefused(
        client.send("Ann\nTo: Cy", "Bo", "Hi"),
        "The field 'from' must be one line with no control characters.");
    assertRefused(
        client.postJson("api/messages", "{\"from\":\"Ann\",\"to\":\"Bo\",\"text\":\"\\ud83d!\"}"),
        "The field 'text' must be valid Unicode.");
    assertRefused(
        client.postJson("api/messages", Map.of("from", "Ann", "text", "Hi")),
        "The field 'to' is missing.");

    assertThat(client.texts("")).isEmpty();
  }

  @Test
  void lengthsCountCharactersAndNotBytes() {
    assertThat(client.send("😀".repeat(100), "Bo", "😀".repeat(2000)).statusCode()).isEqualTo(201);
    assertThat(client.texts("")).containsExactly("😀".repeat(2000));
  }

  @Test
  void aBatchIsStoredWholeOrNotAtAll() {
    var good = draft("Ann", "Bo", "one");
    assertRefused(
        client.postJson("api/messages/batch", List.of(good, draft("Ann", "Bo", ""))),
        "The field '[1].text' must not be blank.");
    assertRefused(
        client.postJson("api/messages/batch", "[null]"), "The field '[0]' must not be null.");
    assertThat(client.postJson("api/messages/batch", Collections.nCopies(1001, good)).statusCode())
        .isEqualTo(413);
    assertThat(client.texts("")).isEmpty();

    HttpResponse<String> stored =
        client.postJson("api/messages/batch", List.of(good, draft("Ann", "Cy", "two")));
    assertThat(stored.statusCode()).isEqualTo(201);
    assertThat(json(stored).findValuesAsString("id")).containsExactly("1", "2");
    assertThat(client.texts("")).containsExactly("two", "one");
  }

  @Test
  void aBatchDescribesItsFirstBadDraftAndListsEveryError() {
    var bad = draft("", "Bo", "");
    HttpResponse<String> refused = client.postJson("api/messages/batch", List.of(bad, bad));

    assertRefused(
        refused, "The field '[0].from' must not be blank. The field '[0].text' must not be blank.");
    assertThat(json(refused).get("field").asString()).isEqualTo("[0].from");
    var blank = draft("", "", "");
    assertThat(
            json(client.postJson("api/messages/batch", Collections.nCopies(1000, blank)))
                .get("field")
                .asString())
        .isEqualTo("[0].from");
    assertThat(client.postJson("api/messages/batch", Collections.nCopies(1001, blank)).statusCode())
        .isEqualTo(413);
    assertThat(json(refused).get("errors").findValuesAsString("field"))
        .containsExactly("[0].from", "[0].text", "[1].from", "[1].text");
  }

  @Test
  void healthFollowsTheDatabase() {
    assertThat(client.get("health").statusCode()).isEqualTo(200);

    ((HikariDataSource) app.container().resolve(DataSource.class)).close();

    assertThat(client.get("health").statusCode()).isEqualTo(503);
  }

  @Test
  void aPoolWithNoConnectionToSpareIs503() throws Exception {
    DataSource busy = mock();
    when(busy.getConnection()).thenThrow(new SQLTransientConnectionException());
    WebApp starved =
        Postbox.builder(TestSettings.inMemory())
            .override(b -> b.bind(DataSource.class).toInstance(busy))
            .build();

    try (JettyServer other = Main.server(starved).port(0).start()) {
      HttpResponse<String> response = new Client(other.uri()).send("Ann", "Bo", "Hi");

      assertThat(response.statusCode()).isEqualTo(503);
      assertThat(json(response).get("detail").asString())
          .isEqualTo("The database is busy. Try again.");
    }
  }

  @Test
  void theInspectorIsOffByDefault() {
    assertThat(client.get("_tenure").statusCode()).isEqualTo(404);
  }

  private static void assertRefused(HttpResponse<String> response, String detail) {
    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(json(response).get("detail").asString()).isEqualTo(detail);
  }
}
