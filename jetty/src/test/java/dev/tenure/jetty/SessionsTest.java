package dev.tenure.jetty;

import static dev.tenure.jetty.Client.ask;
import static dev.tenure.jetty.Client.cookie;
import static dev.tenure.jetty.Client.header;
import static dev.tenure.jetty.Client.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.servlet.WebApp;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.jetty.ee10.servlet.SessionHandler;
import org.eclipse.jetty.http.HttpCookie;
import org.junit.jupiter.api.Test;

class SessionsTest {
  private static JettyServer start(UnaryOperator<JettyServer.Builder> settings) {
    WebApp app =
        WebApp.builder()
            .get(
                "/new",
                (request, response) -> {
                  int timeout = request.getSession().getMaxInactiveInterval();
                  response.getWriter().print(timeout + " " + response.encodeURL("/next"));
                })
            .get(
                "/known",
                (request, response) ->
                    response.getWriter().print(request.getSession(false) != null))
            .build();
    return settings.apply(JettyServer.builder(app).port(0)).start();
  }

  @Test
  void theIdTravelsOnlyInAGuardedCookie() {
    try (JettyServer server = start(b -> b.sessions().forwardedHeaders())) {
      URI uri = server.uri();
      assertThat(header(ask(uri, "GET", "/known"), "Set-Cookie")).isNull();
      HttpResponse<String> created = ask(uri, "GET", "/new");
      assertThat(summary(created)).isEqualTo("200 1800 /next");
      String cookie = cookie(created);
      assertThat(header(created, "Set-Cookie"))
          .isEqualTo(cookie + "; Path=/; HttpOnly; SameSite=Lax");
      assertThat(ask(uri, "GET", "/known", "Cookie", cookie).body()).isEqualTo("true");
      assertThat(Client.get(server, "/known;" + cookie.replace("JSESSIONID", "jsessionid")))
          .isEqualTo("200 false");
      assertThat(header(ask(uri, "GET", "/new", "X-Forwarded-Proto", "https"), "Set-Cookie"))
          .endsWith("; Secure; HttpOnly; SameSite=Lax");
    }
  }

  @Test
  void theContextCanAdjustTheHandlerWhicheverIsCalledFirst() {
    UnaryOperator<JettyServer.Builder> strict =
        b -> b.context(c -> c.getSessionHandler().setSameSite(HttpCookie.SameSite.STRICT));
    Duration hour = Duration.ofHours(1);
    for (UnaryOperator<JettyServer.Builder> settings :
        List.<UnaryOperator<JettyServer.Builder>>of(
            b -> strict.apply(b.sessions(hour)), b -> strict.apply(b).sessions(hour))) {
      try (JettyServer server = start(settings)) {
        HttpResponse<String> created = ask(server.uri(), "GET", "/new");
        assertThat(summary(created)).isEqualTo("200 3600 /next");
        assertThat(header(created, "Set-Cookie")).endsWith("; HttpOnly; SameSite=Strict");
      }
    }
  }

  @Test
  void aHandlerOfTheUsersGetsTheSameSettings() {
    SessionHandler own = new SessionHandler();
    own.setSessionCookie("visit");
    try (JettyServer server = start(b -> b.sessions().context(c -> c.setSessionHandler(own)))) {
      HttpResponse<String> created = ask(server.uri(), "GET", "/new");
      assertThat(summary(created)).isEqualTo("200 1800 /next");
      assertThat(header(created, "Set-Cookie"))
          .startsWith("visit=")
          .endsWith("; HttpOnly; SameSite=Lax");
    }
  }

  @Test
  void aTimeoutThatJettyWouldTakeForNeverIsRefused() {
    JettyServer.Builder builder = JettyServer.builder(WebApp.builder().build());
    for (Duration timeout :
        List.of(Duration.ofMillis(999), Duration.ofSeconds(-1), Duration.ofDays(30_000))) {
      assertThatThrownBy(() -> builder.sessions(timeout))
          .hasMessage(
              "A session's idle timeout is from 1 second to 68 years, not " + timeout + ".");
    }
  }
}
