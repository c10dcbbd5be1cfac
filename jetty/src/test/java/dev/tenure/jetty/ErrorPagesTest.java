package dev.tenure.jetty;

import static dev.tenure.jetty.Client.ask;
import static dev.tenure.jetty.Client.header;
import static dev.tenure.jetty.Client.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorPagesTest {
  @TempDir static Path files;
  private static JettyServer server;

  @BeforeAll
  static void start() throws IOException {
    Files.writeString(files.resolve("404.html"), "Nothing here");
    WebApp.Builder app =
        WebApp.builder()
            .get(
                "/send",
                (request, response) ->
                    response.sendError(Integer.parseInt(request.getParameter("status"))))
            .get("/own", (request, response) -> response.setStatus(404));
    for (String page : List.of("all", "argument", "sql", "exception")) {
      app.get("/pages/" + page, (request, response) -> response.getWriter().print(page));
    }
    Map.of(
            "/number", new NumberFormatException(),
            "/sql", new SQLException(),
            "/state", new IllegalStateException(),
            "/status", new StatusException(404, "No such order."))
        .forEach(
            (path, failure) ->
                app.get(
                    path,
                    (request, response) -> {
                      throw failure;
                    }));
    server =
        JettyServer.builder(app.build())
            .port(0)
            .staticFiles("/files", files)
            .errorPage(404, "/files/404.html")
            .errorPage(409, "/files/missing.html")
            .errorPage(410, "/missing")
            .errorPage(IllegalArgumentException.class, "/pages/argument")
            .errorPage(SQLException.class, "/pages/sql")
            .errorPage(Exception.class, "/pages/exception")
            .errorPage("/pages/all")
            .start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aFileIsShownWithTheStatusForEveryVerb() {
    for (String verb : List.of("GET", "POST", "PUT", "DELETE", "OPTIONS")) {
      HttpResponse<String> page = ask(server.uri(), verb, "/nothing");
      assertThat(summary(page)).as(verb).isEqualTo("404 Nothing here");
      assertThat(header(page, "Content-Type")).isEqualTo("text/html;charset=utf-8");
    }
    assertThat(Client.get(server, "/files/nothing")).isEqualTo("404 Nothing here");
    assertThat(summary(ask(server.uri(), "HEAD", "/nothing"))).isEqualTo("404 ");
  }

  @Test
  void theFailedRequestsConditionsDoNotApplyToThePage() {
    Map.of(
            "Range", "bytes=0-1",
            "If-Match", "\"a\"",
            "If-Modified-Since", "Fri, 01 Jan 2100 00:00:00 GMT")
        .forEach(
            (name, value) ->
                assertThat(summary(ask(server.uri(), "GET", "/nothing", name, value)))
                    .isEqualTo("404 Nothing here"));
  }

  @Test
  void theNearestExceptionTypeWinsAndTheRestGetThePageForAll() {
    assertThat(Client.get(server, "/number")).isEqualTo("500 argument");
    assertThat(Client.get(server, "/sql")).isEqualTo("500 sql");
    assertThat(Client.get(server, "/state")).isEqualTo("500 exception");
    assertThat(Client.get(server, "/send?status=403")).isEqualTo("403 all");
  }

  @Test
  void theApplicationsOwnAnswersGetNoPage() {
    assertThat(Client.get(server, "/status")).startsWith("404 {").contains("No such order.");
    assertThat(Client.get(server, "/own")).isEqualTo("404 ");
    assertThat(summary(ask(server.uri(), "POST", "/own"))).startsWith("405 {");
  }

  @Test
  void aMissingPageKeepsTheStatus() {
    assertThat(
            List.of(Client.get(server, "/send?status=409"), Client.get(server, "/send?status=410")))
        .containsExactly(
            "409 {\"type\":\"about:blank\",\"title\":\"Conflict\",\"status\":409}",
            "410 {\"type\":\"about:blank\",\"title\":\"Gone\",\"status\":410}");
  }

  @Test
  void aPageThatCouldNeverShowIsRefused() {
    JettyServer.Builder builder = JettyServer.builder(WebApp.builder().build()).port(0);
    assertThatThrownBy(() -> builder.errorPage(302, "/a"))
        .hasMessage("An error page's status is from 400 to 599, not 302.");
    assertThatThrownBy(() -> builder.errorPage("a.html"))
        .hasMessage("An error page's path starts with a slash, unlike 'a.html'.");
    builder.errorPage("/a").context(c -> c.setErrorHandler((request, response, done) -> false));
    assertThatThrownBy(builder::start)
        .hasMessageStartingWith(
            "The context was given an error handler that shows no error pages.");
  }
}
