package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Http2Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Whole answers over HTTP/2. {@link LeavingClientTest} cancels streams. */
class Http2Test extends ContainerTest {
  static class Statuses {
    @Get("/status/{status}")
    Reply withBody(@PathParam int status) {
      return Reply.status(status).body("body");
    }
  }

  @Test
  void everyKindOfAnswerEndsItsStreamCleanly() throws Exception {
    Site site = serve(app().controller(Statuses.class, ParkingTest.Stages.class));

    try (Http2Connection connection = site.connectWithHttp2()) {
      assertThat(connection.get("/status/200").read().line()).isEqualTo("200 body");
      for (String bodiless : List.of("204", "205", "304")) {
        assertThat(connection.get("/status/" + bodiless).read().line()).isEqualTo(bodiless);
      }
      assertThat(connection.get("/status/x").read().problem()).startsWith("400 [status]");
      assertThat(connection.get("/stage").read().line()).isEqualTo("200 result");
    }
    assertThat(ledger.endings()).containsExactly("committed");
  }
}
