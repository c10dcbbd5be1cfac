package dev.tenure.jetty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.servlet.Body;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.WebApp;
import java.util.List;
import java.util.logging.LogManager;
import org.junit.jupiter.api.Test;

/** Jackson is optional, so it is not on this module's class path. */
class WithoutJacksonTest {
  record Note(String text) {}

  static class Notes {
    @Get("/notes")
    List<Note> all() {
      return List.of();
    }

    @Post("/notes")
    void add(@Body Note note) {}
  }

  static class Plain {
    @Get("/echo")
    Reply echo(@QueryParam Note note) {
      return Reply.ok(note.text);
    }
  }

  @Test
  void aJsonRouteFailsTheStartWithTheDependencyToAdd() {
    assertThatThrownBy(WebApp.builder().controller(Notes.class)::build)
        .hasMessage(
            """
            1 problem in the wiring

            1) [no-json] Routes read or write JSON, but Jackson is missing.
                 POST /notes -> Notes.add(Note)
                 GET /notes -> Notes.all()
               Add the dependency tools.jackson.core:jackson-databind, version 3.3.0 or later.\
            """);
  }

  @Test
  void everythingElseWorks() {
    LogManager.getLogManager().reset();
    try (JettyServer server =
        JettyServer.start(WebApp.builder().controller(Plain.class).build(), 0)) {
      assertThat(Client.get(server, "/echo?text=a")).isEqualTo("200 a");
      assertThat(Client.get(server, "/echo"))
          .isEqualTo(
              """
              400 {"type":"about:blank","title":"Bad Request","status":400,\
              "detail":"The query parameter 'text' is missing; it must be text.","field":"text"}\
              """);
    }
  }
}
