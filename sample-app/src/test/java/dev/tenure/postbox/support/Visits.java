package dev.tenure.postbox.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** What depends on the server's set-up, and so is checked both embedded and in the WAR. */
public final class Visits {
  private Visits() {}

  public static void theFilesAreServed(URI home) {
    Client client = new Client(home);
    Map.of("style.css", "text/css", "live.js", "text/javascript")
        .forEach(
            (name, type) -> {
              HttpResponse<String> file = client.get(name);
              assertThat(file.statusCode()).isEqualTo(200);
              assertThat(file.headers().firstValue("Content-Type").orElseThrow())
                  .isEqualToIgnoringCase(type + ";charset=utf-8");
              assertThat(file.body()).contains(name.equals("live.js") ? "EventSource" : "textarea");
            });
  }

  public static void onlyASentFormStartsASession(URI home) {
    Client client = new Client(home);
    assertThat(
            List.of(
                client.get(""),
                client.send("Ann", "Bo", "Hi"),
                client.get("api/messages"),
                client.submitForm("Ann", "", "Hi")))
        .allMatch(answer -> answer.headers().firstValue("Set-Cookie").isEmpty());

    HttpResponse<String> sent = client.submitForm(" <Zoë> ", "<李>", "Hi");
    String cookie = sent.headers().firstValue("Set-Cookie").orElseThrow();
    assertThat(cookie).contains("HttpOnly", "SameSite=Lax");
    assertThat(sent.headers().firstValue("Location")).hasValue(home.getPath());

    String remembered = "value=\"&lt;Zoë>\"";
    String id = cookie.replaceFirst(".*?=(.*?);.*", "$1");
    assertThat(new Client(home).get("./;jsessionid=" + id).body())
        .contains("name=\"from\" value=\"\"")
        .doesNotContain("Sent to");
    assertThat(client.get("").body()).contains("Sent to &lt;李&gt;.", remembered);
    assertThat(client.submitForm("Cy", "", "Hi").statusCode()).isEqualTo(400);
    assertThat(client.get("").body()).contains(remembered).doesNotContain("Sent to");
  }

  public static void anotherSiteCannotPost(URI home) {
    Client other = new Client(home, Map.of("Origin", "https://other.example"));
    Client own = new Client(home, Map.of("Origin", "http://" + home.getAuthority()));

    assertThat(other.submitForm("Ann", "Di", "Forged").statusCode()).isEqualTo(403);
    assertThat(other.send("Ann", "Di", "Forged").statusCode()).isEqualTo(403);
    assertThat(own.submitForm("Ann", "Di", "Real").statusCode()).isEqualTo(303);
    assertThat(own.texts("?to=Di")).containsExactly("Real");
  }
}
