package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.draft;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.TestSettings;
import dev.tenure.postbox.support.Visits;
import java.net.http.HttpResponse;
import java.util.Collections;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PageTest {
  @AutoClose
  private final JettyServer server =
      Main.server(Postbox.builder(TestSettings.inMemory()).build()).port(0).start();

  private final Client client = new Client(server.uri());

  @Test
  void aMessageFromTheFormReplacesTheEmptyStateAndStaysText() {
    assertThat(client.get("").body()).contains("No messages yet");

    HttpResponse<String> sent = client.submitForm("<i>Zoë", "<i>Bo", "<i>one\r\ntwo & 😀");

    assertThat(sent.statusCode()).isEqualTo(303);
    assertThat(sent.headers().firstValue("Location")).hasValue("/");
    assertThat(client.get("").body())
        .contains("&lt;i&gt;Zoë", "&lt;i&gt;Bo", "&lt;i&gt;one\ntwo &amp; 😀")
        .doesNotContain("<i>", "No messages yet");
  }

  @Test
  void aRefusedFormNamesItsMistakesAndKeepsWhatWasTyped() {
    HttpResponse<String> refused =
        client.submitForm("\"Ann\"", "", "</textarea>" + "x".repeat(2000));

    assertThat(refused.statusCode()).isEqualTo(400);
    assertThat(refused.body())
        .contains("To must not be blank.", "Text must be at most 2000 characters.")
        .contains("value=\"&#34;Ann&#34;\"", "&lt;/textarea&gt;" + "x".repeat(2000))
        .doesNotContain("From must");
    assertThat(client.texts("")).isEmpty();
  }

  @Test
  void aFieldThatIsLeftOutIsBlank() {
    HttpResponse<String> refused =
        client.post("send", "application/x-www-form-urlencoded", "to=Bo&text=Hi");

    assertThat(refused.statusCode()).isEqualTo(400);
    assertThat(refused.body()).contains("From must not be blank.");
  }

  @Test
  void theFilesAreServed() {
    Visits.theFilesAreServed(server.uri());
  }

  @Test
  void onlyASentFormStartsASession() {
    Visits.onlyASentFormStartsASession(server.uri());
  }

  @Test
  void anotherSiteCannotPost() {
    Visits.anotherSiteCannotPost(server.uri());
  }

  @Test
  void theLimitsCountWhatIsStored() {
    String name = " " + "e\u0308".repeat(100) + " ";

    assertThat(client.submitForm(name, name, "😀\r\n".repeat(1000)).statusCode()).isEqualTo(303);
    assertThat(client.texts("")).containsExactly("😀\n".repeat(1000));
  }

  @Test
  void olderMessagesAreALinkAway() {
    client.postJson("api/messages/batch", Collections.nCopies(51, draft("Ann", "Bo", "Hi")));

    assertThat(client.get("").body())
        .contains("\"message-51\"", "\"message-2\"", "href=\"/?before=2\"")
        .doesNotContain("\"message-1\"");
    assertThat(client.get("?before=2").body())
        .contains("\"message-1\"", "Newest messages")
        .doesNotContain("\"message-2\"", "Older messages");
  }
}
