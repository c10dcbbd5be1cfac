package dev.tenure.postbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.support.Browser;
import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.Program;
import dev.tenure.servlet.WebApp;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Rectangle;

/** Both pages in Chromium, on a desktop's screen and a phone's. It runs with {@code -Dbrowser}. */
@Tag("browser")
class BrowserIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1280, 800", "360, 1100"})
  void aPersonUsesBothPages(int width, int height) throws Exception {
    var environment = Map.of("POSTBOX_INSPECT", "1");
    try (Program postbox =
            Program.java(folder, environment, System.getProperty("java.class.path"), Main.class);
        Browser browser = new Browser(folder, width, height)) {
      browser.open(postbox.uri());
      assertThat(browser.texts(".empty strong")).containsExactly("No messages yet");
      look(browser, "postbox-empty");
      mendAMistake(browser);
      sendMore(browser);

      browser.open(postbox.uri().resolve("_tenure"));
      readARoute(browser);
      askWhoNeeds(browser);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void newMessagesAppearLiveAndThePageWorksWithoutScripts(boolean scripts) throws Exception {
    try (Program postbox =
            Program.java(folder, Map.of(), System.getProperty("java.class.path"), Main.class);
        Browser browser = new Browser(folder, 1280, 800, scripts)) {
      Client someoneElse = new Client(postbox.uri());
      browser.open(postbox.uri());
      browser.find("#from").sendKeys("Zoë");

      someoneElse.send("Ann", "Bo", "<img src=x>\n\ndata: é");
      someoneElse.send("Bo", "Ann", "Second");
      if (scripts) {
        await().atMost(Duration.ofMinutes(1)).until(() -> browser.texts("article").size() == 2);
        assertThat(browser.texts("article p")).containsExactly("Second", "<img src=x>\n\ndata: é");
        look(browser, "postbox-live");
      }
      assertThat(browser.texts(".empty")).hasSize(scripts ? 0 : 1);

      submit(browser, "", "Bo", "Third");
      assertThat(browser.texts("article h3"))
          .containsExactly("Zoë to Bo", "Bo to Ann", "Ann to Bo");
      seeTheNoticeOnce(browser, postbox.uri());
      postFromAnotherOrigin(browser, postbox.uri());
      assertThat(someoneElse.texts("")).hasSize(3);
    }
  }

  private static void seeTheNoticeOnce(Browser browser, URI home) {
    assertThat(browser.texts(".notice")).containsExactly("Sent to Bo.");
    browser.open(home);
    assertThat(browser.texts(".notice")).isEmpty();
    assertThat(browser.find("#from").getDomProperty("value")).isEqualTo("Zoë");
  }

  private static void postFromAnotherOrigin(Browser browser, URI home) {
    String form =
        """
        <form method="post" action="%ssend">
          <input name="from" value="Zoe"><input name="to" value="Bo"><input name="text" value="Hi">
          <button>Send</button>
        </form>
        """
            .formatted(home);
    WebApp site =
        WebApp.builder()
            .get(
                "/",
                (request, response) -> {
                  response.setContentType("text/html");
                  response.getWriter().write(form);
                })
            .build();
    try (JettyServer other = JettyServer.start(site, 0)) {
      browser.open(other.uri());
      browser.follow("button");
      assertThat(browser.find("body").getText()).contains("403");
    }
  }

  private static void mendAMistake(Browser browser) throws IOException {
    submit(browser, "Zoë", "", "\nLunch at <b>noon</b>?");
    assertThat(browser.texts(".error")).containsExactly("To must not be blank.");
    Rectangle field = browser.find("#to").getRect();
    assertThat(browser.find("#to-error").getRect().y - (field.y + field.height)).isBetween(0, 10);
    assertThat(browser.find("#from").getDomProperty("value")).isEqualTo("Zoë");
    assertThat(browser.find("#text").getDomProperty("value")).isEqualTo("\nLunch at <b>noon</b>?");
    assertThat(browser.complaints()).singleElement().asString().contains("status of 400");
    look(browser, "postbox-error");

    browser.find("#text").clear();
    submit(browser, "", "Bo", "Lunch at <b>noon</b>?");
    assertThat(browser.texts("article h3")).containsExactly("Zoë to Bo");
    assertThat(browser.texts("article p")).containsExactly("Lunch at <b>noon</b>?");
    assertThat(browser.find("#from").getDomProperty("value")).isEqualTo("Zoë");
  }

  private static void sendMore(Browser browser) throws IOException {
    submit(browser, "Bo", "Zoë", "Make it half past.\nThe release is going out first.");
    submit(browser, "Build server", "Bo", "Version 0.1.0 is deployed, and all checks are green.");
    look(browser, "postbox");

    submit(browser, "W".repeat(100), "W".repeat(100), "W".repeat(200));
    assertThat(browser.texts("article")).hasSize(4);
    look(browser, "postbox-long");
  }

  private static void readARoute(Browser browser) throws IOException {
    assertThat(browser.texts("summary")).contains("POST /send", "GET /api/inbox/{to}/next");
    assertThat(browser.texts(".route .per-request .name")).contains("Outbox", "Transaction");
    assertThat(browser.find(".route .singleton .name").getCssValue("color"))
        .isNotEqualTo(browser.find(".route .per-request .name").getCssValue("color"));
    assertThat(browser.find("#open-scopes").getText()).matches("[1-9][0-9]?");
    assertThat(browser.find("body").getText()).doesNotContain("jdbc:");
    look(browser, "inspector");
  }

  private static void askWhoNeeds(Browser browser) throws IOException {
    browser.find("#key").sendKeys("transaction");
    browser.follow("form button");
    assertThat(browser.find("#answer h2").getText()).isEqualTo("Who needs Transaction?");
    assertThat(browser.texts("#dependents .name")).containsExactly("MessageStore", "Outbox");
    assertThat(browser.texts("#reaching li")).contains("POST /send → Outbox → Transaction");
    look(browser, "inspector-key");

    browser.follow("#dependents a");
    assertThat(browser.find("#answer h2").getText()).isEqualTo("Who needs MessageStore?");
  }

  private static void submit(Browser browser, String from, String to, String text) {
    if (!from.isEmpty()) {
      browser.find("#from").clear();
      browser.find("#from").sendKeys(from);
    }
    browser.find("#to").sendKeys(to);
    browser.find("#text").sendKeys(text);
    browser.follow("button");
  }

  private static void look(Browser browser, String name) throws IOException {
    browser.screenshot(name);
    assertThat(browser.scrollsSideways()).as(name + " scrolls sideways").isFalse();
    assertThat(browser.complaints()).isEmpty();
  }
}
