package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ResultTest extends ContainerTest {
  record Note(long id, String text, LocalDate day) {}

  static class Results {
    @Get("/text")
    String text() {
      return "<b>é漢😀";
    }

    @Get("/bytes")
    byte[] bytes() {
      return new byte[] {'a', 'b'};
    }

    @Get("/json")
    List<Note> json() {
      return List.of(new Note(1, "é", LocalDate.of(2025, 1, 2)));
    }

    @Get("/optional")
    Optional<String> optional(@QueryParam Optional<String> text) {
      return text;
    }

    @Get("/null")
    Note nothing() {
      return null;
    }

    @Get("/void")
    void own(HttpServletResponse response) throws IOException {
      response.setStatus(202);
      response.getWriter().print("own");
    }

    @Get("/typed")
    String typed(HttpServletResponse response) {
      response.setContentType("text/csv");
      return "é";
    }

    @Get("/html")
    Reply html() {
      return Reply.status(422).bodyHtml("<p>é").header("X-A", "1").header("X-A", "2");
    }

    @Get("/csv")
    Reply csv() {
      return Reply.ok("é").header("content-type", "text/csv");
    }

    @Get("/created")
    Reply created() {
      return Reply.created("/notes/1", Map.of("id", 1));
    }

    @Get("/gone")
    Reply gone() {
      return Reply.noContent();
    }

    @Get("/go")
    Reply go(@QueryParam String to) {
      return Reply.redirect(to);
    }

    @Get("/header")
    Reply header(@QueryParam String name, @QueryParam String value) {
      return Reply.noContent().header(name, value);
    }

    @Get("/away")
    Reply away() {
      return Reply.status(302).externalLocation(URI.create("https://example.invalid/é"));
    }
  }

  private Site site;

  @BeforeEach
  void deploy() throws Exception {
    site = site().at("/app").install(app().controller(Results.class)).start();
  }

  private String typeAndLine(String path) throws IOException {
    Answer answer = site.get(path);
    return answer.type() + " " + answer.line();
  }

  @Test
  void eachKindOfResultHasItsType() throws Exception {
    assertThat(typeAndLine("/text")).isEqualTo("text/plain;charset=utf-8 200 <b>é漢😀");
    assertThat(typeAndLine("/bytes")).isEqualTo("application/octet-stream 200 ab");
    assertThat(typeAndLine("/json"))
        .isEqualTo("application/json 200 [{\"id\":1,\"text\":\"é\",\"day\":\"2025-01-02\"}]");
    assertThat(typeAndLine("/typed")).isEqualTo("text/csv;charset=utf-8 200 é");
    assertThat(site.get("/void").line()).isEqualTo("202 own");
    assertThat(site.get("/null").line()).isEqualTo("204");
    assertThat(site.get("/optional?text=a").line()).isEqualTo("200 a");
    assertThat(site.get("/optional").body())
        .isEqualTo(
            "{\"type\":\"about:blank\",\"title\":\"Not Found\",\"status\":404,\"detail\":\"There is nothing at this address.\"}");
  }

  @Test
  void aReplyHasAStatusHeadersAndABody() throws Exception {
    assertThat(typeAndLine("/html")).isEqualTo("text/html;charset=utf-8 422 <p>é");
    assertThat(site.get("/html").header("X-A")).isEqualTo("1, 2");
    assertThat(typeAndLine("/csv")).isEqualTo("text/csv;charset=utf-8 200 é");
    assertThat(typeAndLine("/created")).isEqualTo("application/json 201 {\"id\":1}");
    assertThat(site.get("/created").header("Location")).isEqualTo("/app/notes/1");
    assertThat(site.get("/gone").line()).isEqualTo("204");
    assertThat(site.get("/away").header("Location")).isEqualTo("https://example.invalid/%C3%A9");
  }

  @Test
  void aClientsTextCannotRedirectToAnotherHost() throws Exception {
    for (String target :
        List.of(
            "//example.invalid",
            "/\\example.invalid",
            "https://example.invalid",
            " //x",
            "",
            "javascript:x")) {
      String encoded = URLEncoder.encode(target, UTF_8);
      assertThat(site.get("/go?to=" + encoded).problem())
          .isEqualTo("400 The location must be a path that starts with one slash.");
      assertThat(site.get("/header?name=location&value=" + encoded).status()).isEqualTo(400);
    }
    assertThat(site.get("/go?to=/%09/example.invalid").header("Location"))
        .isEqualTo("/app/%09/example.invalid");
  }

  @Test
  void aClientsTextCannotSplitAHeader() throws Exception {
    Answer redirect = site.get("/go?to=/%C3%A9%0D%0AX-Split:+1%3Fa=%2520");
    assertThat(redirect.status()).isEqualTo(303);
    assertThat(redirect.header("Location")).isEqualTo("/app/%C3%A9%0D%0AX-Split:%201?a=%20");
    for (String value : List.of("a%0D%0AX-Split:+1", "a%00", "a%C4%8A")) {
      assertThat(site.get("/header?name=X-Echo&value=" + value).problem())
          .isEqualTo("400 The X-Echo header can hold only printable ISO-8859-1 characters.");
    }
  }
}
