package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.draft;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.OnJetty;
import dev.tenure.postbox.support.OnTomcat;
import dev.tenure.postbox.support.Program;
import dev.tenure.postbox.support.Visits;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged WAR, in servers that have none of Postbox's or Tenure's classes themselves. */
class WarIT {
  private static final Path WAR = Path.of("target", "postbox.war").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theWarHasNoServerInside() throws IOException {
    try (ZipFile war = new ZipFile(WAR.toFile())) {
      assertThat(war.stream().map(ZipEntry::getName))
          .anyMatch(name -> name.contains("tenure-servlet"))
          .noneMatch(name -> name.matches(".*(jetty|tomcat|servlet-api).*"));
    }
  }

  @Test
  void itRunsOnTomcat() throws Exception {
    deployAndUse(OnTomcat.class, "tomcat-.*");
  }

  @Test
  void itRunsOnJetty() throws Exception {
    deployAndUse(OnJetty.class, "(jetty-|asm-|slf4j-|jakarta\\.).*");
  }

  private void deployAndUse(Class<?> server, String jars) throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> new File(entry).getName().matches("test-classes|" + jars))
            .collect(Collectors.joining(File.pathSeparator));
    var environment = Map.of("WAR", WAR.toString(), "POSTBOX_INSPECT", "1");
    try (Program program = Program.java(folder, environment, classPath, server)) {
      Client client = new Client(program.uri());
      usePage(client);
      useApi(client);
      useLongPoll(client);
      Visits.theFilesAreServed(program.uri());
      Visits.onlyASentFormStartsASession(program.uri());
      Visits.anotherSiteCannotPost(program.uri());
    }
  }

  private static void usePage(Client client) {
    HttpResponse<String> sent = client.submitForm("Zoë", "李", "Hello 😀");
    assertThat(sent.statusCode()).isEqualTo(303);
    assertThat(sent.headers().firstValue("Location")).hasValue("/mail/box/");
    assertThat(client.get("").body())
        .contains(
            "Zoë", "李", "Hello 😀", "action=\"/mail/box/send\"", "href=\"/mail/box/style.css\"");
    assertThat(client.submitForm("", "Bo", "Hi").body()).contains("From must not be blank.");
  }

  private static void useApi(Client client) {
    HttpResponse<String> created = client.send("Ann", "Bo", "Hi");
    assertThat(created.statusCode()).isEqualTo(201);
    assertThat(created.headers().firstValue("Location")).hasValue("/mail/box/api/messages/2");
    assertThat(client.get("api/messages/2").body()).isEqualTo(created.body());
    assertThat(client.delete("api/messages/2").statusCode()).isEqualTo(204);
    var batch = List.of(draft("Ann", "Bo", "Hi"), draft("Ann", "Bo", ""));
    assertThat(client.postJson("api/messages/batch", batch).statusCode()).isEqualTo(400);
    assertThat(client.texts("")).containsExactly("Hello 😀");
    assertThat(client.get("health").statusCode()).isEqualTo(200);
  }

  /** Parks three times as many polls as the server has threads. */
  private static void useLongPoll(Client client) {
    var polls =
        IntStream.range(0, 30)
            .mapToObj(i -> client.getLater("api/inbox/Cy/next?after=0&wait=100"))
            .toList();
    await()
        .atMost(1, MINUTES)
        .until(() -> client.get("_tenure").body().contains("\"open-scopes\">31<"));

    HttpResponse<String> sent = client.send("Ann", "Cy", "Wake up");

    assertThat(polls).map(poll -> poll.join().body()).containsOnly(sent.body());
    assertThat(client.get("api/inbox/Cy/next?wait=1").statusCode()).isEqualTo(204);
  }
}
