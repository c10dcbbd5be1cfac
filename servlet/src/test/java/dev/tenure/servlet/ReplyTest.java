package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
}
