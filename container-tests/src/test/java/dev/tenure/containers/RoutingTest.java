package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Resolver;
import dev.tenure.Scope;
import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Delete;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Handler;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Prefix;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Route;
import dev.tenure.servlet.Router;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.WebApp;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest extends ContainerTest {
  private static Handler says(String text) {
    return (request, response) -> response.getWriter().print(text);
  }

  static class Users {
    @Get("/users/{id}")
    String one(@PathParam long id) {
      return "user " + id;
    }

    @Get("/users/me")
    String me() {
      return "me";
    }

    @Delete("/users/{name}")
    String delete(@PathParam String name) {
      return "deleted " + name;
    }

    @Get("/f/{name}")
    String file(@PathParam("name") String file) {
      return file;
    }

    @Get("/tree/{owner}/{*path}")
    String tree(@PathParam String owner, @PathParam String path) {
      return owner + ":" + path;
    }

    @Route(verb = "PROPFIND", path = "/dav")
    String properties() {
      return "properties";
    }

    String unannotated(@QueryParam int n, Ledger.Probe probe) {
      return n + " " + probe.state();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/app", "/a/b"})
  void routesAreRelativeToTheContextAndOtherPathsGoDownTheChain(String context) throws Exception {
    Site site =
        site()
            .at(context)
            .file("style.css", "p {}")
            .install(app().controller(Users.class).get("/", says("home")))
            .start();

    assertThat(site.get("/users/7;jsessionid=x").line()).isEqualTo("200 user 7");
    assertThat(site.get("/").line()).isEqualTo("200 home");
    assertThat(site.get("/style.css").line()).isEqualTo("200 p {}");
    assertThat(site.get("/nothing").status()).isEqualTo(404);
  }

  @Test
  void aPathVariableIsDecodedOnce() throws Exception {
    Site site = serve(app().controller(Users.class));

    assertThat(site.get("/f/a+b").body()).isEqualTo("a+b");
    assertThat(site.get("/f/a%20b").body()).isEqualTo("a b");
    assertThat(site.get("/f/%C3%A9").body()).isEqualTo("é");
    assertThat(site.get("/f/a%2Fb").status()).isEqualTo(400);
    if (!Host.isJetty()) {
      assertThat(site.get("/f/%2541").body()).isEqualTo("%41");
    }
  }

  @Test
  void aLiteralBeatsAVariableOfTheSameVerb() throws Exception {
    Site site = serve(app().controller(Users.class));

    assertThat(site.get("/users/me").body()).isEqualTo("me");
    assertThat(site.send("DELETE", "/users/me").body()).isEqualTo("deleted me");
  }

  @Test
  void aRouteCanEndInTheRestOfThePath() throws Exception {
    Site site = serve(app().controller(Users.class));

    assertThat(site.get("/tree/ann/src/a%20b/").body()).isEqualTo("ann:src/a b/");
    assertThat(site.get("/tree/ann/").body()).isEqualTo("ann:");
    assertThat(site.get("/tree/ann").status()).isEqualTo(404);
  }

  @Test
  void routesComeFromAnyVerbFromDataAndFromLambdas() throws Exception {
    Site site =
        serve(
            app()
                .controller(Users.class)
                .route("post", "/data", Users.class, "unannotated")
                .put(
                    "/l/{id}",
                    (request, response) ->
                        response.getWriter().print(WebApp.pathParam(request, "id"))));

    assertThat(site.send("PROPFIND", "/dav").body()).isEqualTo("properties");
    assertThat(site.send("POST", "/data?n=3").body()).isEqualTo("3 open");
    assertThat(site.send("PUT", "/l/x").body()).isEqualTo("x");
  }

  @Test
  void headOptionsAnd405AreDerived() throws Exception {
    Site site = serve(app().controller(Users.class).post("/users/me", says("posted")));

    Answer put = site.send("PUT", "/users/me");
    assertThat(put.problem())
        .isEqualTo("405 The method must be one of DELETE, GET, HEAD, OPTIONS, POST.");
    assertThat(put.header("Allow")).isEqualTo("DELETE, GET, HEAD, OPTIONS, POST");
    Answer options = site.send("OPTIONS", "/users/me");
    assertThat(options.status()).isEqualTo(204);
    assertThat(options.header("Allow")).isEqualTo(put.header("Allow"));
    try (Connection connection = site.connect()) {
      Answer head = connection.send("HEAD", "/users/7").read();
      assertThat(head.type()).isEqualTo("text/plain;charset=utf-8");
      assertThat(head.header("Content-Length")).isEqualTo("6");
      // A body after the HEAD would garble the next answer.
      assertThat(connection.send("GET", "/users/8").read().line()).isEqualTo("200 user 8");
    }
  }

  @Test
  void aTrailingSlashIsAnotherPath() throws Exception {
    assertThat(serve(app().get("/a", says("a"))).get("/a/").status()).isEqualTo(404);
  }

  @Test
  void aTrailingSlashCanBeRedirectedButNeverToAnotherHost() throws Exception {
    Site site =
        site()
            .at("/app")
            .install(app().redirectTrailingSlash().get("/{x}", says("x")).get("/d/e/", says("e")))
            .start();

    assertThat(site.get("/a/?q=%26").status()).isEqualTo(308);
    assertThat(site.get("/a/?q=%26").header("Location")).isEqualTo("/app/a?q=%26");
    assertThat(site.get("/d/e").header("Location")).isEqualTo("/app/d/e/");
    assertThat(site.get("/%C3%A9%20%3F/").header("Location")).isEqualTo("/app/%C3%A9%20%3F");

    Site root = serve(app().redirectTrailingSlash().get("/{x}", says("x")));
    for (String path :
        List.of("//example.invalid/", "/%5Cexample.invalid/", "/%09/", "/a%0D%0Ab/")) {
      Answer answer = root.get(path);
      if (answer.status() != 400 && answer.status() != 404) {
        assertThat(answer.header("Location")).matches("/[\\w%.]+");
      }
    }
  }

  interface Pingable {
    @Get("/ping")
    String ping(@QueryParam("n") int n);
  }

  @Prefix("/api/{tenant}")
  abstract static class Base<T> {
    @Get
    String index(@PathParam String tenant) {
      return "index of " + tenant;
    }

    @Get("/{id}/show")
    abstract String show(@PathParam T id);

    @Get("/old")
    String moved() {
      return "old";
    }
  }

  static class Derived extends Base<Integer> implements Pingable {
    @Override
    String show(Integer id) {
      return "shown " + (id + 1);
    }

    @Get("new")
    @Override
    String moved() {
      return "new";
    }

    @Override
    public String ping(int n) {
      return "pong " + n;
    }
  }

  @Test
  void inheritedAndOverriddenHandlersAreOneRouteEach() throws Exception {
    Site site = serve(app().controller(Derived.class));

    assertThat(site.app().container().graph().calls()).hasSize(4);
    assertThat(site.get("/api/t").body()).isEqualTo("index of t");
    assertThat(site.get("/api/t/1/show").body()).isEqualTo("shown 2");
    assertThat(site.get("/api/t/new").body()).isEqualTo("new");
    assertThat(site.get("/api/t/old").status()).isEqualTo(404);
    assertThat(site.get("/api/t/ping?n=2").body()).isEqualTo("pong 2");
  }

  @Test
  void theRouterCanBeReplaced() throws Exception {
    class AnyCase implements Router<Object> {
      private final Router<Object> trie = Router.trie();

      @Override
      public void add(String verb, String pattern, Object target) {
        trie.add(verb, pattern, target);
      }

      @Override
      public Match<Object> match(String verb, String path) {
        return trie.match(verb, path.toLowerCase(Locale.ROOT));
      }

      @Override
      public Set<String> verbs(String path) {
        return trie.verbs(path.toLowerCase(Locale.ROOT));
      }
    }

    assertThat(serve(app().router(AnyCase::new).controller(Users.class)).get("/USERS/4").body())
        .isEqualTo("user 4");
  }

  record Deep(
      HttpServletRequest request,
      HttpServletResponse response,
      ServletContext context,
      Resolver resolver) {
    @Inject
    Deep {}
  }

  record Service(Deep deep) {
    @Inject
    Service {}
  }

  record DeepController(Service service) {
    @Get("/deep")
    String deep(HttpServletRequest request, HttpServletResponse response, Scope scope) {
      Deep deep = service.deep;
      return (deep.request == request)
          + " "
          + (deep.response == response)
          + " "
          + (deep.resolver == scope)
          + " "
          + deep.context.getContextPath();
    }
  }

  @Test
  void theRequestTheResponseTheContextAndTheScopeAreInjectedAtAnyDepth() throws Exception {
    Site site = site().at("/app").install(app().controller(DeepController.class)).start();

    assertThat(site.get("/deep").body()).isEqualTo("true true true /app");
  }

  @Test
  void theInspectorIsOffUnlessAskedFor() throws Exception {
    Answer page =
        site()
            .at("/on")
            .install(app().controller(Users.class).inspector("/_tenure"))
            .start()
            .get("/_tenure?key=%3Cscript%3E");

    assertThat(page.type()).isEqualTo("text/html;charset=utf-8");
    assertThat(page.header("Cache-Control")).isEqualTo("no-store");
    assertThat(page.header("Content-Security-Policy")).contains("default-src 'none'");
    assertThat(page.body()).contains("/users/{id}").doesNotContain("<script>");
    assertThat(serve(app().controller(Users.class)).get("/_tenure").status()).isEqualTo(404);
  }

  @Test
  void theStartUpLogsTheRoutes() throws Exception {
    serve(app().controller(Derived.class));

    assertThat(logs.all())
        .contains(
            """
            4 routes at /
              GET  /api/{tenant}            Derived.index(String)
              GET  /api/{tenant}/new        Derived.moved()
              GET  /api/{tenant}/ping       Derived.ping(int)
              GET  /api/{tenant}/{id}/show  Derived.show(Object)\
            """);
  }

  @Test
  void noSpellingBindsAPathThatLeavesItsFolder() throws Exception {
    Site site = serve(app().controller(Users.class));

    for (String rest :
        List.of(
            "%2e%2e/%2e%2e/x",
            "a/%2E./x", "../../x", "a/./x", "..;p/x", "..%5C..%5Cx", "..%2Fx", "/etc/x")) {
      Answer answer = site.get("/tree/ann/" + rest);
      // A container may normalise the path before Tenure sees it.
      assertThat(answer.status() == 200 ? answer.body() : "" + answer.status())
          .as(rest)
          .isIn("400", "404", "ann:x", "ann:a/x", "ann:etc/x", "x:");
    }
    assertThat(site.get("/tree/ann/.git/a..b/...").body()).isEqualTo("ann:.git/a..b/...");
  }

  @Test
  void a405ReachesTheHandlerForStatusExceptions() throws Exception {
    Answer answer =
        serve(
                app()
                    .get("/a", says("a"))
                    .onError(
                        StatusException.class,
                        (e, request, response) -> response.getWriter().print("own " + e.status())))
            .send("PUT", "/a");

    assertThat(answer.line()).isEqualTo("405 own 405");
    assertThat(answer.header("Allow")).isEqualTo("GET, HEAD, OPTIONS");
  }
}
