package dev.tenure;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Named;
import jakarta.inject.Provider;
import org.junit.jupiter.api.Test;

class GraphTest {
  record Pool() implements AutoCloseable {
    @Override
    public void close() {}
  }

  record Dao(Pool pool, @Named("a\"<b>") Provider<String> text) {}

  final Graph graph =
      Container.check(
          b -> {
            b.bind(Dao.class).in(PER_HTTP_REQUEST).declaredAt("app:1");
            b.bind(Pool.class).in(SINGLETON);
            b.bind(Key.of(String.class, "a\"<b>")).toFactory(() -> "");
          });

  @Test
  void theGraphIsData() {
    Graph.Node dao = graph.node(Key.of(Dao.class)).orElseThrow();
    assertThat(dao.source()).contains("app:1");
    assertThat(dao.dependencies())
        .map(edge -> edge.site() + " " + edge.deferred())
        .containsExactly(
            "parameter 1 of Dao(Pool, Provider<String>) false",
            "parameter 2 of Dao(Pool, Provider<String>) true");
    assertThat(graph.nodes())
        .map(node -> node.kind() + " " + node.closing())
        .containsExactly("CONSTRUCTOR NEVER", "CONSTRUCTOR ALWAYS", "FACTORY IF_CLOSEABLE");
    assertThat(graph.whoNeeds(Key.of(String.class, "a\"<b>"))).containsExactly(dao);
    assertThat(graph.whoNeeds(Key.of(Long.class))).isEmpty();
  }

  @Test
  void namesStayTextInDot() {
    assertThat(graph.toDot())
        .isEqualTo(
            """
        digraph tenure {
          rankdir=LR;
          node [shape=box];
          n0 [label="Dao\\nPER_HTTP_REQUEST"];
          n1 [label="Pool\\nSINGLETON"];
          n2 [label="@Named(\\"a\\"<b>\\") String\\nPER_DEPENDENCY"];
          n0 -> n1;
          n0 -> n2 [style=dashed];
        }
        """);
  }

  @Test
  void namesStayTextInMermaid() {
    assertThat(graph.toMermaid())
        .isEqualTo(
            """
        flowchart LR
          n0["Dao<br>PER_HTTP_REQUEST"]
          n1["Pool<br>SINGLETON"]
          n2["@Named(#34;a#34;#60;b#62;#34;) String<br>PER_DEPENDENCY"]
          n0 --> n1
          n0 -.-> n2
        """);
  }
}
