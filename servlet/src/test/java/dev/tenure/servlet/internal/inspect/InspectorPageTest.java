package dev.tenure.servlet.internal.inspect;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.PER_RESOLVE;
import static dev.tenure.Lifetime.SINGLETON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Binder;
import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InspectorPageTest {
  interface Pool extends AutoCloseable {
    @Override
    void close();
  }

  record Session(Pool pool) implements AutoCloseable {
    @Override
    public void close() {}
  }

  record Orders(Session session) {
    @Inject
    Orders {}
  }

  record Shop(Orders orders, Session session, String password) {}

  record Hen(Provider<Egg> eggs) {}

  record Egg(Hen hen) {}

  private final Graph shop =
      Container.check(
          b -> {
            b.bind(Pool.class).toFactory(() -> () -> {}).in(SINGLETON).declaredAt("Db.java:1");
            b.bind(Session.class).in(PER_HTTP_REQUEST).declaredAt("Db.java:2");
            b.bind(String.class).toInstance("hunter2").declaredAt("App.java:1");
            b.bind(Shop.class).in(PER_RESOLVE).declaredAt("App.java:2");
            b.bind(Long.class).toFactory(() -> 1L).declaredAt("App.java:3");
            route(b, "GET /ping", Key.of(String.class));
            route(b, "POST /orders", Key.of(Shop.class));
          });

  @Test
  void warningsAndKeysFirstMetLaterAreListed() {
    try (Container container =
        Container.of(
            b -> {
              b.justInTime(type -> true);
              b.warn(new Problem("odd", "List<b> is odd.", List.of("App.java:1"), "Even it."));
            })) {
      container.resolve(InspectorPageTest.class);
      String page = render(container.graph(), 0, null);

      assertThat(page).contains("<code>odd</code> List&lt;b&gt; is odd.", "App.java:1", "Even it.");
      assertThat(text(page, "<section id=\"just-in-time\"", "</section>"))
          .isEqualTo("InspectorPageTest per dependency not closed implied");
    }
    assertThat(render(shop, 0, null)).doesNotContain("Warnings", "just-in-time");
  }

  @Test
  void aRouteShowsWhatItBuildsWithLifetimeClosingAndPlace() {
    String page = render(shop, 7, null);

    assertThat(text(page, "<details id=\"route-1\"", "</details>"))
        .isEqualTo(
            """
            POST /orders
            Shop per resolve not closed App.java:2
            Orders per dependency not closed implied
            Session per request closed Db.java:2
            Pool singleton closed Db.java:1
            Session see above per request closed Db.java:2
            String singleton not closed App.java:1\
            """);
    assertThat(text(page, "<dl class=\"counts\"", "</dl>")).contains("Routes2", "Open scopes7");
    assertThat(page).doesNotContain("hunter2").doesNotContain("id=\"answer\"");
  }

  @Test
  void aKeyShowsWhoNeedsItAndTheShortestWayFromEachRoute() {
    assertThat(answer(shop, "Session"))
        .isEqualTo(
            """
            Clear
            Who needs Session?
            dev.tenure.servlet.internal.inspect.InspectorPageTest.Session, built by its constructor.
            Session per request closed Db.java:2
            Needed directly by
            Shop per resolve not closed App.java:2
            parameter 2 of Shop(Orders, Session, String)
            Orders per dependency not closed implied
            parameter 1 of Orders(Session)
            Reached from 1 route
            POST /orders → Shop → Session
            What it needs
            Pool singleton closed Db.java:1\
            """);
  }

  @Test
  void aKeyThatNothingNeedsSaysSo() {
    assertThat(answer(shop, "Long"))
        .contains("Nothing declares a need for it.", "Reached from 0 routes", "It needs nothing.");
  }

  @Test
  void aKeyIsFoundByAPartOfItsNameOrItsFullTypeInAnyCase() {
    for (String query :
        List.of(" sess ", "SESSION", Session.class.getName(), Session.class.getCanonicalName())) {
      assertThat(answer(shop, query)).contains("Who needs Session?");
    }
    assertThat(answer(shop, "orders")).contains("2 names match “orders”", "POST /orders");
    assertThat(answer(shop, "Nope")).contains("Nothing matches “Nope”");
    assertThat(render(shop, 0, " ")).isEqualTo(render(shop, 0, null));
  }

  @Test
  void everyLinkLeadsToItsOwnNodeWhateverTheName() {
    Graph graph =
        Container.check(
            b -> {
              b.bind(java.util.Date.class).toFactory(() -> null);
              b.bind(java.sql.Date.class).toFactory(() -> null);
              String filler = "😀".repeat(200);
              for (String name :
                  List.of(
                      "a&b=c#d+e %s", "line\nbreak", filler + 1 + filler, filler + 2 + filler)) {
                b.bind(key(name)).toInstance("");
              }
              b.contribute(Integer.class).toInstance(1);
              b.contribute(Integer.class).toInstance(2);
            });

    List<String> links = matches(render(graph, 0, null), "href=\"\\?key=(.*?)\"");

    assertThat(links).hasSameSizeAs(graph.nodes()).doesNotHaveDuplicates();
    for (String link : links) {
      String page = render(graph, 0, URLDecoder.decode(link, UTF_8));
      assertThat(page).contains("<h2>Who needs ");
      assertThat(matches(page, "href=\"\\?key=(.*?)\"").get(0)).isEqualTo(link);
    }
    assertThat(answer(graph, "Date #2")).contains("java.sql.Date");
  }

  @Test
  void namesPlacesAndQueriesStayText() {
    String markup = "\"'><script>alert(1)</script>";
    Graph graph =
        Container.check(
            b -> {
              b.bind(key(markup)).toInstance("").declaredAt(markup);
              route(b, markup + " /" + markup, key(markup));
            });

    for (String query : List.of(markup, markup + "!", "@Named")) {
      assertThat(render(graph, 0, query))
          .contains("&quot;&#39;&gt;&lt;script&gt;alert(1)&lt;/script&gt;")
          .doesNotContain("<script", "\"'");
    }
  }

  @Test
  void thePageLoadsNothingAndThePolicyAllowsOnlyItsStyle() throws Exception {
    String page = render(shop, 0, "Pool");
    byte[] style = matches(page, "(?s)<style>(.*)</style>").get(0).getBytes(UTF_8);

    assertThat(matches(page, "href=\"(.*?)\"")).allMatch(link -> link.matches("[?#].*|data:,"));
    assertThat(page).doesNotContain("src=", "url(", "@import", "style=", "action=", "<script");
    assertThat(InspectorPage.CONTENT_SECURITY_POLICY)
        .isEqualTo(
            "default-src 'none'; style-src 'sha256-%s'; img-src data:; form-action 'self';"
                + " base-uri 'none'; frame-ancestors 'none'",
            Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(style)));
  }

  @Test
  void aCycleThroughAProviderEndsWhereItCloses() {
    Graph graph =
        Container.check(
            b -> {
              b.bind(Hen.class).declaredAt("A:1");
              b.bind(Egg.class).declaredAt("A:2");
              route(b, "GET /", Key.of(Hen.class));
            });

    assertThat(text(render(graph, 0, null), "<details", "</details>"))
        .isEqualTo(
            """
            GET /
            Hen per dependency not closed A:1
            Egg on demand per dependency not closed A:2
            Hen cycle per dependency not closed A:1\
            """);
    assertThat(answer(graph, "Egg")).contains("GET / → Hen → Egg");
  }

  @Test
  void aChainOfAliasesShowsItsEndsAndTheContainerHasNoLifetime() {
    Graph graph =
        Container.check(
            b -> {
              b.bind(String.class).to(key("middle")).declaredAt("A:1");
              b.bind(key("middle")).to(key("end"));
              b.bind(key("end"))
                  .toFactory(Container.class, container -> "")
                  .in(SINGLETON)
                  .unowned()
                  .declaredAt("A:3");
              route(b, "GET /", Key.of(String.class));
            });

    assertThat(text(render(graph, 0, null), "<details", "</details>"))
        .isEqualTo(
            """
            GET /
            String alias singleton as its target A:1
            @Named(&quot;end&quot;) String singleton not closed A:3
            Container built in not closed tenure-core\
            """);
  }

  @Test
  void aDeepStackOfDiamondsIsCutWhereALinkLeadsOn() {
    Wiring diamonds =
        b -> {
          for (int level = 0; level < 200; level++) {
            List<Key<String>> below = List.of(key("a" + (level + 1)), key("b" + (level + 1)));
            for (String side : List.of("a", "b")) {
              b.bind(key(side + level)).toFactory(level < 199 ? below : List.of(), found -> "");
            }
          }
          route(b, "GET /", key("a0"));
        };
    Graph graph = Container.check(diamonds);

    assertThat(text(render(graph, 0, null), "<details", "</details>"))
        .contains("a9&quot;) String follow the link for more")
        .hasLineCount(36);
    assertThat(answer(graph, key("a199").toString())).contains("→ 194 more →");
  }

  @Test
  void thousandsOfBindingsAndRoutesMakeABoundedPageFromWhichEachCanBeFound() {
    List<Key<String>> leaves = IntStream.range(0, 10_000).mapToObj(i -> key("leaf" + i)).toList();
    Graph graph =
        Container.check(
            b -> {
              b.bind(key("base")).toInstance("");
              leaves.forEach(leaf -> b.bind(leaf).toFactory(List.of(key("base")), found -> ""));
              b.bind(key("hub")).toFactory(leaves, found -> "");
              IntStream.range(0, 2_000).forEach(i -> route(b, "GET /r" + i, key("hub")));
            });

    for (String query : List.of("", "base", "leaf", "hub", "x".repeat(1_000_000))) {
      assertThat(render(graph, 0, query).length()).isLessThan(1_000_000);
    }
    assertThat(render(graph, 0, null))
        .contains("and 9801 more", "And 1500 more.", "follow the link for its tree");
    assertThat(answer(graph, "/r1999")).contains("GET /r1999", "hub");
    assertThat(answer(graph, "leaf9999")).contains("Reached from 2000 routes", "And 1900 more.");
    assertThat(answer(graph, "base")).contains("And 9900 more.");
  }

  @Test
  void anApplicationWithNoRoutesSaysSo() {
    assertThat(render(Container.check(), 0, null)).contains("There are no routes.");
  }

  private static Key<String> key(String name) {
    return Key.of(String.class, name);
  }

  private static void route(Binder binder, String name, Key<?> controller) {
    try {
      binder.require(Call.of(name, controller, Object.class.getMethod("hashCode"), Set.of()));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static String answer(Graph graph, String query) {
    return text(render(graph, 0, query), "<section id=\"answer\"", "</section>");
  }

  /** Returns the lines of text in a part of a page. */
  private static String text(String page, String from, String to) {
    int start = page.indexOf(from);
    String part = page.substring(start, page.indexOf(to, start)).replaceAll("<[^>]*>", "");
    return String.join("\n", part.lines().filter(line -> !line.isBlank()).toList());
  }

  private static List<String> matches(String page, String regex) {
    List<String> found = new ArrayList<>();
    Pattern.compile(regex).matcher(page).results().forEach(match -> found.add(match.group(1)));
    return found;
  }

  private static String render(Graph graph, int openScopes, String key) {
    return InspectorPage.render(graph, Map.of(), openScopes, key);
  }
}
