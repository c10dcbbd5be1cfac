package dev.tenure.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tenure.Key;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ResultTest extends ContainerTest {
  record Note(long id, String text, LocalDate day) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Pet {}

  record Cat(int lives) implements Pet {}

  interface Untyped {}

  record Fish(int fins) implements Untyped {}

  static class Page<T> {
    public List<T> items;
  }

  static class LastPage<T> extends Page<T> {
    public boolean last = true;
  }

  static class Generic {
    @Post("/list")
    List<? extends Pet> list(@Body List<Pet> pets) {
      return pets;
    }

    @Get("/map")
    CompletionStage<Optional<Map<String, Pet>>> map() {
      return CompletableFuture.completedFuture(Optional.of(Map.of("a", new Cat(9))));
    }

    @Get("/lambda")
    Iterable<Pet> lambda() {
      return () -> List.<Pet>of(new Cat(9)).iterator();
    }

    @Get("/page")
    Page<Pet> page() {
      Page<Pet> page = new LastPage<>();
      page.items = List.of(new Cat(9));
      return page;
    }

    @Get("/reply")
    Reply reply() {
      return Reply.ok(List.of(new Cat(9))).bodyType(new Key<List<Pet>>() {});
    }

    @Get("/untyped")
    Map<String, List<Untyped>> untyped() {
      return Map.of("a", List.of(new Fish(2)));
    }
  }

  static class Results {
    @Get("/charset")
    Reply charset(@QueryParam String text, @QueryParam boolean json) {
      return Reply.ok(json ? List.of(text) : text)
          .header("Content-Type", "text/csv; charset=ISO-8859-1");
    }

    @Get("/status")
    Reply status(@QueryParam int status) {
      return Reply.status(status).body("unwanted");
    }

    @Get("/future")
    Reply future() {
      return Reply.ok(new FutureTask<>(() -> "value"));
    }

    @Get("/oops")
    Reply oops() {
      return Reply.html("Oops");
    }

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
    site = site().at("/app").install(app().controller(Results.class, Generic.class)).start();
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

  @Test
  void jsonKeepsTheDeclaredTypeAndEachValuesOwnFields() throws Exception {
    String cat = "{\"kind\":\"cat\",\"lives\":9}";

    assertThat(site.json("/list", "[" + cat + "]").body()).isEqualTo("[" + cat + "]");
    assertThat(site.get("/reply").body()).isEqualTo("[" + cat + "]");
    assertThat(site.get("/lambda").body()).isEqualTo(site.get("/reply").body());
    assertThat(site.get("/map").body()).isEqualTo("{\"a\":" + cat + "}");
    assertThat(site.get("/page").body()).isEqualTo("{\"items\":[" + cat + "],\"last\":true}");
    assertThat(site.get("/untyped").body()).isEqualTo("{\"a\":[{\"fins\":2}]}");
  }

  private String latin1(String path) throws IOException {
    URI address = URI.create("http://127.0.0.1:" + host.port() + "/app" + path);
    try (InputStream in = address.toURL().openStream()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  @Test
  void textIsInTheCharsetThatItsReplyNames() throws Exception {
    assertThat(latin1("/charset?text=%C3%A9")).isEqualTo("é");
    assertThat(latin1("/charset?text=%C3%A9&json")).isEqualTo("[\"é\"]");
    assertThat(site.get("/charset?text=%E2%82%AC").status()).isEqualTo(500);
    assertThat(logs.errors()).contains("The result has a character that ISO-8859-1 cannot hold.");
  }

  @Test
  void whatIsNoDataIsNeverWrittenAsJson() throws Exception {
    assertThat(site.get("/future").status()).isEqualTo(500);
    assertThat(logs.errors()).contains("FutureTask is no data, and has no writer.");
  }

  @Test
  void aStatusWithNoBodyGetsNone() throws Exception {
    try (Connection connection = site.connect()) {
      for (int status : List.of(204, 205, 304)) {
        Answer answer = connection.send("GET", "/app/status?status=" + status).read();
        assertThat(answer.line()).isEqualTo("" + status);
        assertThat(answer.header("Content-Length")).isIn(null, "0");
      }
      assertThat(connection.send("GET", "/app/bytes").read().line()).isEqualTo("200 ab");
    }
  }

  @Test
  void anErrorPageKeepsItsStatusAndAnEmptyIncludeAddsNothing() throws Exception {
    Site pages =
        site()
            .errorPage("/oops")
            .servlet("/refuse", (request, response) -> response.sendError(403))
            .servlet(
                "/page",
                (request, response) -> {
                  response.getWriter().print("<");
                  request.getRequestDispatcher("/optional").include(request, response);
                  response.getWriter().print(">");
                })
            .install(app().controller(Results.class))
            .start();

    assertThat(pages.get("/refuse").line()).isEqualTo("403 Oops");
    assertThat(pages.get("/future").line()).isEqualTo("500 Oops");
    assertThat(pages.get("/oops").line()).isEqualTo("200 Oops");
    assertThat(pages.get("/page").line()).isEqualTo("200 <>");
    assertThat(pages.get("/page?text=a").line()).isEqualTo("200 <a>");
  }
}
