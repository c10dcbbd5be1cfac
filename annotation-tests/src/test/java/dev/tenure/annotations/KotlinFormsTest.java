package dev.tenure.annotations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.annotations.kotlin.Orders;
import dev.tenure.jetty.JettyServer;
import dev.tenure.servlet.WebApp;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Kotlin's classes and handlers, compiled with no option for parameters' names. */
class KotlinFormsTest {
  private static final JettyServer SERVER =
      JettyServer.start(WebApp.builder().controller(Orders.class).build(), 0);
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  private static String send(String path, String form) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(SERVER.uri().resolve(path));
    if (form != null) {
      request
          .header("Content-Type", "application/x-www-form-urlencoded")
          .POST(HttpRequest.BodyPublishers.ofString(form));
    }
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
  }

  @Test
  void aDataClassTakesNullsAndDefaultsForWhatIsLeftOut() throws Exception {
    assertThat(send("order", "name=ann&no="))
        .isEqualTo(
            "Order(name=ann, note=null, number=7, isUrgent=true, lines=[Line(item=none, count=1)]) unset");
    assertThat(send("order", "name=ann&note=n&no=1&isUrgent=false&lines[0].item=a&late=x"))
        .isEqualTo(
            "Order(name=ann, note=n, number=1, isUrgent=false, lines=[Line(item=a, count=1)]) x");
    assertThat(send("order", "note=n")).contains("The form field 'name' is missing");
    assertThat(send("again", "name=&no=x")).isEqualTo("[name, no]");
  }

  @Test
  void soDoesAHandler() throws Exception {
    assertThat(send("find", null)).isEqualTo("GET null 10 20");
    assertThat(send("find?q=a&limit=3", null)).isEqualTo("GET a 3 6");
    assertThat(send("find?limit=51", null)).contains("'limit' must be less than or equal to 50.");
    assertThat(send("by-id", null) + send("by-name", null)).isEqualTo("id nullname any");
    assertThat(send("paged", null)).isEqualTo("20");
    assertThat(send("note", "") + send("note", "a")).isEqualTo("blanka");
  }
}
