package dev.tenure.jetty;

import static dev.tenure.jetty.Client.ask;
import static dev.tenure.jetty.Client.header;
import static dev.tenure.jetty.Client.summary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StaticFilesTest {
  private static final String NOT_FOUND =
      "404 {\"type\":\"about:blank\",\"title\":\"Not Found\",\"status\":404}";
  private static final String LARGE = "0123456789".repeat(50_000);

  @TempDir static Path home;
  private static JettyServer server;

  @BeforeAll
  static void start() throws IOException {
    for (String name :
        List.of(
            "secret.txt",
            "public-not/secret.txt",
            "public/index.html",
            "public/live.js",
            "public/ping",
            "public/a b+c.txt",
            "public/blob.unknown",
            "public/logo.png",
            "public/docs/index.html",
            "public/bare/a.txt",
            "public/.env",
            "public/.git/config",
            "public/WEB-INF/web.xml",
            "public/bare/meta-inf/a.txt",
            "public/assets/both.txt",
            "public/assets/root.txt",
            "assets/both.txt",
            "assets/index.html",
            "more/live.js",
            "more/more.txt",
            "known/security.txt")) {
      write(home.resolve(name), name);
    }
    write(home.resolve("public/style.css"), "p::after { content: 'é' }");
    write(home.resolve("public/large.txt"), LARGE);
    WebApp app =
        WebApp.builder()
            .get("/ping", (request, response) -> response.getWriter().print("pong"))
            .post(
                "/forward",
                (request, response) ->
                    request.getRequestDispatcher("/assets/both.txt").forward(request, response))
            .get(
                "/include",
                (request, response) -> {
                  response.getWriter().print("<");
                  request.getRequestDispatcher("/assets/both.txt").include(request, response);
                  response.getWriter().print(">");
                })
            .filter(
                Mapping.of("/logo.png"),
                (request, response, chain) -> {
                  ((HttpServletResponse) response).setHeader("Cache-Control", "max-age=60");
                  chain.doFilter(request, response);
                })
            .build();
    server =
        JettyServer.builder(app)
            .port(0)
            .contextPath("/shop")
            .staticFiles("/", home.resolve("public"))
            .staticFiles("/", home.resolve("more"))
            .staticFiles("/assets/", home.resolve("assets"))
            .staticFiles("/.well-known", home.resolve("known"))
            .start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private static HttpResponse<String> send(String verb, String path, String... headers) {
    return ask(server.uri(), verb, "/shop" + path, headers);
  }

  private static String get(String path) {
    return summary(send("GET", path));
  }

  private static JettyServer.Builder builder() {
    return JettyServer.builder(WebApp.builder().build()).port(0);
  }

  @Test
  void filesAreServedAndTextIsLabelledUtf8() {
    assertThat(get("/style.css")).isEqualTo("200 p::after { content: 'é' }");
    assertThat(get("/a%20b+c.txt")).isEqualTo("200 public/a b+c.txt");
    assertThat(get("/large.txt")).isEqualTo("200 " + LARGE);
    Map.of(
            "/style.css", "text/css;charset=utf-8",
            "/live.js", "text/javascript;charset=utf-8",
            "/bare/a.txt", "text/plain;charset=utf-8",
            "/", "text/html;charset=utf-8",
            "/logo.png", "image/png",
            "/blob.unknown", "application/octet-stream")
        .forEach(
            (path, type) -> assertThat(header(send("GET", path), "Content-Type")).isEqualTo(type));
  }

  @Test
  void aRouteWinsThenTheLongestPrefixThenTheFirstFolder() {
    assertThat(get("/ping")).isEqualTo("200 pong");
    assertThat(get("/assets/both.txt")).isEqualTo("200 assets/both.txt");
    assertThat(get("/assets/root.txt")).isEqualTo("200 public/assets/root.txt");
    assertThat(get("/live.js")).isEqualTo("200 public/live.js");
    assertThat(get("/more.txt")).isEqualTo("200 more/more.txt");
    assertThat(get("/assetsboth.txt")).isEqualTo(NOT_FOUND);
  }

  @Test
  void aFolderShowsItsIndexAndIsNeverListed() {
    assertThat(get("/")).isEqualTo("200 public/index.html");
    assertThat(get("/docs/")).isEqualTo("200 public/docs/index.html");
    assertThat(get("/assets/")).isEqualTo("200 assets/index.html");
    assertThat(header(send("GET", "/docs"), "Location")).isEqualTo("/shop/docs/");
    assertThat(header(send("GET", "/assets"), "Location")).isEqualTo("/shop/assets/");
    for (String path : List.of("/bare", "/bare/", "/style.css/", "/jetty-dir.css")) {
      assertThat(get(path)).as(path).isEqualTo(NOT_FOUND);
    }
  }

  @Test
  void anUnknownPathIs404ForEveryVerbAndAFileIsReadOnly() {
    for (String verb : List.of("GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE")) {
      assertThat(summary(send(verb, "/nothing"))).as(verb).isEqualTo(NOT_FOUND);
      assertThat(summary(send(verb, "/assets/nothing"))).as(verb).isEqualTo(NOT_FOUND);
    }
    HttpResponse<String> refused = send("DELETE", "/live.js");
    assertThat(refused.statusCode()).isEqualTo(405);
    assertThat(header(refused, "Allow")).isEqualTo("GET, HEAD, OPTIONS");
    assertThat(summary(send("OPTIONS", "/live.js"))).isEqualTo("204 ");
    assertThat(header(send("HEAD", "/large.txt"), "Content-Length")).isEqualTo("500000");
  }

  @Test
  void privateFilesAndThoseOutsideAreNotServed() {
    for (String path :
        List.of(
            "/.env",
            "/%2eenv",
            "/.env;a",
            "/.git/config",
            "/WEB-INF/web.xml",
            "/%57EB-INF/web.xml",
            "/bare/meta-inf/a.txt",
            "/assets/../secret.txt")) {
      assertThat(get(path)).as(path).isEqualTo(NOT_FOUND);
    }
    for (String path :
        List.of(
            "/../secret.txt",
            "/%2e%2e/secret.txt",
            "/assets/..%2fsecret.txt",
            "/..%5csecret.txt",
            "/assets/..;/secret.txt",
            "/%252e%252e/secret.txt",
            "/live.js%00",
            "/assets/" + home.resolve("secret.txt").toUri().getRawPath(),
            "/" + "a".repeat(5000))) {
      assertThat(send("GET", path).statusCode()).as(path).isIn(400, 404);
    }
    assertThat(get("/.well-known/security.txt")).isEqualTo("200 known/security.txt");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsJudgedByWhereItLeads() throws IOException {
    Files.createSymbolicLink(home.resolve("public/in.js"), Path.of("live.js"));
    Files.createSymbolicLink(home.resolve("public/out.txt"), Path.of("../secret.txt"));
    Files.createSymbolicLink(home.resolve("public/out"), Path.of("../public-not"));
    Files.createSymbolicLink(home.resolve("public/env.txt"), Path.of(".env"));
    assertThat(get("/in.js")).isEqualTo("200 public/live.js");
    for (String path : List.of("/out.txt", "/out/secret.txt", "/env.txt")) {
      assertThat(get(path)).as(path).isEqualTo(NOT_FOUND);
    }
    Path link = Files.createSymbolicLink(home.resolve("current"), Path.of("more"));
    try (JettyServer linked = builder().staticFiles("/", link).start()) {
      assertThat(Client.get(linked, "more.txt")).isEqualTo("200 more/more.txt");
    }
  }

  @Test
  void browsersRevalidateUnlessAFilterSaysOtherwise() {
    HttpResponse<String> first = send("GET", "/live.js");
    assertThat(header(first, "Cache-Control")).isEqualTo("no-cache");
    assertThat(summary(send("GET", "/live.js", "If-None-Match", header(first, "ETag"))))
        .isEqualTo("304 ");
    assertThat(summary(send("GET", "/large.txt", "Range", "bytes=2-4"))).isEqualTo("206 234");
    assertThat(send("GET", "/logo.png").headers().allValues("Cache-Control"))
        .containsExactly("max-age=60");
  }

  @Test
  void aRouteCanForwardToAFileOrIncludeIt() {
    assertThat(summary(send("POST", "/forward"))).isEqualTo("200 assets/both.txt");
    assertThat(get("/include")).isEqualTo("200 <assets/both.txt>");
  }

  private static Path jar(String name, String style) throws IOException {
    Path jar = home.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String path :
          List.of(
              "app.properties",
              "static/",
              "static/style.css",
              "static/index.html",
              "static/a b.txt",
              "static/large.txt",
              "static/App.class",
              "static/.env")) {
        ZipEntry entry = new ZipEntry(path);
        entry.setTime(1_000_000_000_000L);
        out.putNextEntry(entry);
        if (!entry.isDirectory()) {
          out.write(
              (path.endsWith(".css") ? style : path.contains("large") ? LARGE : path)
                  .getBytes(UTF_8));
        }
      }
    }
    return jar;
  }

  private static JettyServer serveClassPath(String folder, Path... entries) throws IOException {
    URL[] urls = new URL[entries.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = entries[i].toUri().toURL();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(urls, before)) {
      thread.setContextClassLoader(loader);
      return builder().staticResources("/", folder).start();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void resourcesComeFromJarsAndClassFolders() throws IOException {
    write(home.resolve("my classes/static/live.js"), "live");
    write(home.resolve("my classes/db.properties"), "password");
    try (JettyServer both =
        serveClassPath("/static/", home.resolve("my classes"), jar("my app.jar", "a {}"))) {
      assertThat(Client.get(both, "/live.js")).isEqualTo("200 live");
      assertThat(Client.get(both, "/style.css")).isEqualTo("200 a {}");
      assertThat(header(ask(both.uri(), "GET", "/style.css"), "Content-Type"))
          .isEqualTo("text/css;charset=utf-8");
      assertThat(Client.get(both, "/")).isEqualTo("200 static/index.html");
      assertThat(Client.get(both, "/a%20b.txt")).isEqualTo("200 static/a b.txt");
      assertThat(Client.get(both, "/large.txt")).isEqualTo("200 " + LARGE);
      assertThat(summary(ask(both.uri(), "GET", "/large.txt", "Range", "bytes=400002-400004")))
          .isEqualTo("206 234");
      for (String path : List.of("/app.properties", "/db.properties", "/App.class", "/.env")) {
        assertThat(Client.get(both, path)).as(path).isEqualTo(NOT_FOUND);
      }
    }
  }

  @Test
  void aNewJarWithTheSameTimesIsNotTakenForTheOld() throws IOException {
    HttpResponse<String> old;
    try (JettyServer first = serveClassPath("static", jar("1.jar", "a {}"))) {
      old = ask(first.uri(), "GET", "/style.css");
      assertThat(summary(revalidate(first, old))).isEqualTo("304 ");
    }
    try (JettyServer second = serveClassPath("static", jar("2.jar", "b {}"))) {
      assertThat(summary(revalidate(second, old))).isEqualTo("200 b {}");
    }
  }

  private static HttpResponse<String> revalidate(JettyServer at, HttpResponse<String> old) {
    return ask(
        at.uri(),
        "GET",
        "/style.css",
        "If-None-Match",
        header(old, "ETag"),
        "If-Modified-Since",
        header(old, "Last-Modified"));
  }

  @Test
  void aMissingFolderFailsTheStart() {
    for (Path path : List.of(home.resolve("nothing"), home.resolve("secret.txt"))) {
      assertThatThrownBy(builder().staticFiles("/a", path)::start)
          .hasMessage("The static files for /a are missing: " + path + " is no folder.");
    }
    for (String name : List.of("nothing", "dev/tenure/jetty/Client.class")) {
      assertThatThrownBy(builder().staticResources("/", name)::start)
          .hasMessage(
              "The static resources for / are missing: the class path has no folder "
                  + name
                  + ". A jar must have an entry for the folder itself.");
    }
  }

  @Test
  void theClassPathsRootAndPatternsAreRefused() {
    JettyServer.Builder builder = builder();
    for (String root : List.of("", "/", "//", ".", "./", "..", "static/..", "static\\..")) {
      assertThatThrownBy(() -> builder.staticResources("/", root))
          .hasMessage(
              "Static resources need a folder below the root of the class path, such as static, not '"
                  + root
                  + "'.");
    }
    for (String prefix : List.of("", "assets", "/assets/*", "//", "/a/../b")) {
      assertThatThrownBy(() -> builder.staticFiles(prefix, home))
          .hasMessage("A URL prefix is a plain path such as / or /assets, not '" + prefix + "'.");
    }
  }

  @Test
  void aServletThatWouldHideTheFilesFailsTheStart() {
    for (String pattern : List.of("/", "/*")) {
      JettyServer.Builder hidden =
          builder()
              .context(c -> c.addServlet(new ServletHolder("mine", new NotFound()), pattern))
              .staticFiles("/", home);
      assertThatThrownBy(hidden::start)
          .hasMessage(
              "The servlet mine is mapped to "
                  + pattern
                  + ", where it would hide the static files. Give them another prefix.");
    }
  }
}
