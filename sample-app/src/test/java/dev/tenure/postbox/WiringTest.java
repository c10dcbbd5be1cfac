package dev.tenure.postbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Graph;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One line checks the production wiring and routes. It builds nothing, so it opens no database. */
class WiringTest {
  @Test
  void productionIsWired() {
    Graph graph = Postbox.builder(Settings.from(Map.of())).check();

    assertThat(graph.calls())
        .map(Graph.Node::name)
        .containsExactlyInAnyOrder(
            "GET /",
            "GET /live",
            "POST /send",
            "GET /health",
            "GET /api/messages",
            "POST /api/messages",
            "POST /api/messages/batch",
            "GET /api/messages/{id}",
            "DELETE /api/messages/{id}",
            "GET /api/inbox/{to}/next");
  }
}
