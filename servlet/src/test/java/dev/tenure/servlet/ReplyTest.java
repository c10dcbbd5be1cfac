package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Key;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReplyTest {
  @Test
  void aReplyCanBeReadInAUnitTestAndNeverChanges() {
    Reply created = Reply.created("/notes/é 1", "body");

    Reply typed = created.header("Content-Type", "a/b").header("content-type", "c/d");

    assertThat(typed.status()).isEqualTo(201);
    assertThat(typed.location()).contains("/notes/%C3%A9%201");
    assertThat(typed.body()).contains("body");
    assertThat(typed.headers()).containsExactly(Map.entry("content-type", "c/d"));
    assertThat(created.headers()).isEmpty();
  }

  @Test
  void theProgramsMistakesAreNotBlamedOnTheClient() {
    assertThatThrownBy(() -> Reply.status(99))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("A status is from 200 to 599, not 99.");
    assertThatThrownBy(() -> Reply.noContent().header("A\nB", "1"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("\"A%0AB\" is not a header name.");
    assertThatThrownBy(() -> new StatusException(302, "x"))
        .hasMessage("An error status is from 400 to 599, not 302.");
  }

  @Test
  void aDownloadMayHaveAnyName() {
    Map.of(
            "a b.txt", "filename=\"a b.txt\"",
            "é😀.txt", "filename=\"e_.txt\"; filename*=UTF-8''%C3%A9%F0%9F%98%80.txt",
            "1\"; 5%", "filename=\"1_; 5_\"; filename*=UTF-8''1%22%3B%205%25",
            "../a\\b\r\n\u202Ec", "filename=\".._a_b___c\"")
        .forEach(
            (name, expected) ->
                assertThat(Reply.ok("").download("first").download(name).headers())
                    .containsExactly(Map.entry("Content-Disposition", "attachment; " + expected)));
  }

  @Test
  void aFileNameInAHeaderIsEncodedIfItMustBe() {
    assertThat(Reply.ok("").header("content-disposition", "inline; filename=\"’.pdf\"").headers())
        .map(Map.Entry::getValue)
        .containsExactly("inline; filename=\"_.pdf\"; filename*=UTF-8''%E2%80%99.pdf");
  }

  @Test
  void aBodysTypeMustFitIt() {
    assertThatThrownBy(() -> Reply.ok("").bodyType(new Key<List<String>>() {}))
        .hasMessage("The reply has no body of the type List<String>.");
  }

  @Test
  void anEventsNameAndIdAreOneLine() {
    EventStream.Event event = EventStream.Event.of("");

    assertThatThrownBy(() -> event.name("a\ndata: b"))
        .hasMessage("An event's name must have no line break and no NUL.");
    assertThatThrownBy(() -> event.id("1\r"))
        .hasMessage("An event's id must have no line break and no NUL.");
  }
}
