package dev.tenure.jetty;

import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.servlet.WebApp;
import java.io.BufferedReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SigtermTest {
  /** Serves one route, which answers when a line arrives on standard input. */
  static class Program {
    public static void main(String[] args) {
      WebApp app =
          WebApp.builder()
              .wiring(
                  b ->
                      b.bind(Object.class)
                          .toFactory(Object::new)
                          .in(SINGLETON)
                          .eager()
                          .onClose((it, outcome) -> System.out.println("app closed")))
              .get(
                  "/slow",
                  (request, response) -> {
                    System.out.println("entered");
                    response.getWriter().print((char) System.in.read());
                  })
              .build();
      System.out.println(JettyServer.start(app, 0).uri());
    }
  }

  @Test
  @Timeout(60)
  @DisabledOnOs(OS.WINDOWS)
  void sigtermDrainsRequestsAndThenClosesTheApp() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = process.inputReader()) {
      URI uri = URI.create(out.readLine());
      CompletableFuture<String> answer = Client.send("GET", uri.resolve("/slow"));
      assertThat(out.readLine()).isEqualTo("entered");

      // Unlike Process.destroy, this leaves the pipes open.
      process.toHandle().destroy();
      Client.awaitRefusal(uri.getPort());
      process.getOutputStream().write('x');
      process.getOutputStream().flush();

      assertThat(answer.join()).isEqualTo("200 x");
      assertThat(out.readLine()).isEqualTo("app closed");
      assertThat(process.waitFor()).isEqualTo(143);
    } finally {
      process.destroyForcibly();
    }
  }
}
