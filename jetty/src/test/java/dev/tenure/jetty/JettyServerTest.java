package dev.tenure.jetty;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.servlet.WebApp;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.eclipse.jetty.ee10.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.ee10.servlet.SessionHandler;
import org.eclipse.jetty.ee10.servlet.security.ConstraintSecurityHandler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JettyServerTest {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream logged = new ByteArrayOutputStream();
  private final StreamHandler log = new StreamHandler(logged, new SimpleFormatter());

  @BeforeEach
  void captureLogs() {
    LogManager.getLogManager().reset();
    Logger.getLogger("").addHandler(log);
  }

  private String logs() {
    log.flush();
    return logged.toString(UTF_8);
  }

  private WebApp.Builder app() {
    return WebApp.builder()
        .wiring(
            b -> {
              b.bind(Object.class)
                  .toFactory(Object::new)
                  .in(SINGLETON)
                  .eager()
                  .onClose((it, outcome) -> events.add("app closed"));
              b.bind(StringBuilder.class)
                  .toFactory(StringBuilder::new)
                  .in(PER_HTTP_REQUEST)
                  .onClose((it, outcome) -> events.add("request closed"));
            })
        .get("/ping", (request, response) -> response.getWriter().print("pong"));
  }

  @Test
  void itServesOnLoopbackAndClosesTheApp() throws Exception {
    JettyServer server = JettyServer.start(app().build(), 0);
    try (server) {
      assertThat(server.uri()).hasToString("http://127.0.0.1:" + server.port() + "/");
      assertThat(Client.get(server, "/ping")).isEqualTo("200 pong");
      assertThat(Client.send("POST", server.uri().resolve("/nothing")).join())
          .isEqualTo("404 {\"type\":\"about:blank\",\"title\":\"Not Found\",\"status\":404}");
    }
    server.close();
    server.join();
    assertThat(events).containsExactly("app closed");
  }

  @Test
  void aTakenPortIsSaidPlainlyAndTheAppIsClosed() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> JettyServer.start(app().build(), taken.getLocalPort()))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessage(
              "Port "
                  + taken.getLocalPort()
                  + " on 127.0.0.1 is already in use. Stop the program that has it, or choose another port.");
    }
    assertThat(events).containsExactly("app closed");
  }

  @Test
  void aPortOutOfRangeIsRefused() {
    assertThatThrownBy(() -> JettyServer.start(app().build(), 70_000))
        .hasMessage("A port is from 0 to 65535, not 70000.");
  }

  @Test
  void anAppServesOnlyOneServer() {
    WebApp app = app().build();
    try (JettyServer server = JettyServer.start(app, 0)) {
      assertThatThrownBy(() -> JettyServer.start(app, 0))
          .hasMessage("This WebApp already serves a context. Build one for each.");
    }
    assertThatThrownBy(() -> JettyServer.start(app, 0))
        .hasMessage("This WebApp is closed. Build a new one.");
  }

  @Test
  void closingLetsARequestInProgressFinishFirst() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    JettyServer server =
        JettyServer.start(
            app()
                .get(
                    "/slow",
                    (request, response) -> {
                      entered.countDown();
                      release.await();
                      response
                          .getWriter()
                          .print(WebApp.scope(request).resolve(StringBuilder.class).append("done"));
                    })
                .build(),
            0);
    CompletableFuture<String> answer = Client.send("GET", server.uri().resolve("/slow"));
    entered.await();

    CompletableFuture<Void> closing = CompletableFuture.runAsync(server::close);
    Client.awaitRefusal(server.port());
    release.countDown();

    assertThat(answer.join()).isEqualTo("200 done");
    closing.join();
    assertThat(events).containsExactly("request closed", "app closed");
  }

  @Test
  void anUploadThatPausesDuringTheDrainIsNotCutOff() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    JettyServer server =
        JettyServer.start(
            app()
                .post(
                    "/upload",
                    (request, response) -> {
                      entered.countDown();
                      response.setStatus(200 + request.getInputStream().readAllBytes().length);
                    })
                .build(),
            0);

    try (server;
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket
          .getOutputStream()
          .write(
              "POST /upload HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1\r\n\r\n"
                  .getBytes(UTF_8));
      entered.await();
      CompletableFuture<Void> closing = CompletableFuture.runAsync(server::close);
      Client.awaitRefusal(server.port());
      // Longer than the second that Jetty by default leaves a silent connection at shutdown.
      Thread.sleep(1300);
      socket.getOutputStream().write('x');

      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 201");
      closing.join();
    }
  }

  @Test
  void aRequestThatOutlastsTheDrainGets503AndIsClosedBeforeTheApp() throws Exception {
    CountDownLatch parked = new CountDownLatch(1);
    WebApp app =
        app()
            .get(
                "/park",
                (request, response) -> {
                  WebApp.scope(request).resolve(StringBuilder.class);
                  request.startAsync();
                  parked.countDown();
                })
            .build();

    CompletableFuture<String> answer;
    try (JettyServer server =
        JettyServer.builder(app).port(0).drainTimeout(Duration.ofMillis(50)).start()) {
      answer = Client.send("GET", server.uri().resolve("/park"));
      parked.await();
    }

    assertThat(answer.join()).startsWith("503 ").contains("The application has stopped.");
    assertThat(events).containsExactly("request closed", "app closed");
    assertThat(logs()).contains("Requests still in progress after 50 ms were cut off.");
  }

  @Test
  void anUnmappedExceptionIsLoggedAndNotShown() {
    WebApp app =
        app()
            .delete(
                "/x",
                (request, response) -> {
                  throw new IllegalStateException("secret");
                })
            .build();
    try (JettyServer server = JettyServer.start(app, 0)) {
      assertThat(Client.send("DELETE", server.uri().resolve("/x")).join())
          .isEqualTo("500 {\"type\":\"about:blank\",\"title\":\"Server Error\",\"status\":500}");
    }
    assertThat(logs()).contains("DELETE /x failed.", "IllegalStateException: secret");
  }

  @Test
  void theContextCanBeAdjusted() {
    WebApp app =
        app()
            .get(
                "/session",
                (request, response) -> response.getWriter().print(request.getSession().isNew()))
            .build();
    try (JettyServer server =
        JettyServer.builder(app)
            .port(0)
            .contextPath("/shop")
            .context(context -> context.setSessionHandler(new SessionHandler()))
            .context(
                context ->
                    ((ErrorPageErrorHandler) context.getErrorHandler()).addErrorPage(404, "/ping"))
            .start()) {
      assertThat(server.uri()).hasPath("/shop/");
      assertThat(Client.get(server, "session")).isEqualTo("200 true");
      assertThat(Client.get(server, "nothing")).isEqualTo("404 pong");
    }
  }

  @Test
  void staticFilesCanBeServedBesideTheRoutes(@TempDir Path files) throws IOException {
    Files.writeString(files.resolve("a.css"), "p {}");
    try (JettyServer server =
        JettyServer.builder(app().build())
            .port(0)
            .context(
                context -> {
                  context.setBaseResourceAsPath(files);
                  context
                      .addServlet(org.eclipse.jetty.ee10.servlet.DefaultServlet.class, "/")
                      .setInitParameter("dirAllowed", "false");
                })
            .start()) {
      assertThat(Client.get(server, "a.css")).isEqualTo("200 p {}");
      assertThat(Client.get(server, "ping")).isEqualTo("200 pong");
    }
  }

  @Test
  void virtualThreadsAreUsedWhereTheJdkHasThem() {
    WebApp app =
        app()
            .get(
                "/thread",
                (request, response) -> response.getWriter().print(Thread.currentThread()))
            .build();
    JettyServer.Builder builder = JettyServer.builder(app).port(0).virtualThreads();
    int jdk = Runtime.version().feature();
    if (jdk < 21) {
      assertThatThrownBy(builder::start)
          .hasMessage("Virtual threads need JDK 21 or later, and this is JDK " + jdk + ".");
    } else {
      try (JettyServer server = builder.start()) {
        assertThat(Client.get(server, "/thread")).startsWith("200 VirtualThread");
      }
    }
  }

  static class Fallback extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getWriter().print("fallback");
    }
  }

  @ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))
  static class Locked extends Fallback {}

  @Test
  void theBuilderCanMapTheDefaultServlet() {
    try (JettyServer server = JettyServer.start(app().servlet("/", Fallback.class).build(), 0)) {
      assertThat(Client.get(server, "/anything")).isEqualTo("200 fallback");
      assertThat(Client.get(server, "/ping")).isEqualTo("200 pong");
    }
  }

  @Test
  void aServletsConstraintIsEnforcedOrTheServerDoesNotStart() {
    WebApp.Builder locked = app().servlet("/locked", Locked.class);

    assertThatThrownBy(() -> JettyServer.start(locked.build(), 0))
        .hasMessage(
            "The container cannot enforce the @ServletSecurity of Locked. On embedded Jetty, give the context a ConstraintSecurityHandler.");
    assertThat(events).containsExactly("app closed");
    try (JettyServer server =
        JettyServer.builder(locked.build())
            .port(0)
            .context(context -> context.setSecurityHandler(new ConstraintSecurityHandler()))
            .start()) {
      assertThat(Client.get(server, "/locked")).startsWith("403 ");
      assertThat(Client.get(server, "/ping")).isEqualTo("200 pong");
    }
  }
}
