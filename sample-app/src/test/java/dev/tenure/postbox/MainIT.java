package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.draft;
import static dev.tenure.postbox.support.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Postbox as a process of its own, with its default database, stopped by real signals. */
class MainIT {
  @TempDir Path folder;

  @Test
  void everyMessageThatGot201SurvivesKill9() throws Exception {
    Set<String> confirmed = ConcurrentHashMap.newKeySet();
    try (Program postbox = start(Map.of())) {
      Client client = new Client(postbox.uri());
      List<Thread> writers =
          Stream.of("a", "b", "c", "d")
              .map(name -> new Thread(() -> writeUntilCutOff(client, name, confirmed)))
              .toList();
      writers.forEach(Thread::start);
      await().atMost(2, MINUTES).until(() -> confirmed.size() >= 60);
      postbox.kill();
      for (Thread writer : writers) {
        writer.join();
      }
    }

    try (Program postbox = start(Map.of())) {
      Client client = new Client(postbox.uri());
      List<String> stored = client.texts("?limit=1000");
      assertThat(stored).containsAll(confirmed);
      for (String text : stored) {
        assertThat(Collections.frequency(stored, text)).as("both halves of a batch").isEqualTo(2);
      }
      assertThat(json(client.send("Ann", "Bo", "Hi")).get("id").asInt())
          .isEqualTo(stored.size() + 1);
    }
  }

  @Test
  void aFormMessageIsDeliveredAsConfiguredAndShownAfterARestart() throws Exception {
    try (Program postbox = start(Map.of("POSTBOX_TRANSPORT", "file", "POSTBOX_INSPECT", "1"))) {
      Client client = new Client(postbox.uri());
      assertThat(client.submitForm("Zoë", "Bo", "Still here").statusCode()).isEqualTo(303);
      assertThat(folder.resolve("data/spool/1.txt"))
          .content(UTF_8)
          .isEqualTo("From: Zoë\nTo: Bo\n\nStill here");

      // The form's scope may outlast its answer, and would then be taken for the poll's.
      Client inspector = new Client(postbox.uri());
      awaitOtherScopes(inspector, 0);
      var poll = client.getLater("api/inbox/Bo/next?wait=300");
      awaitOtherScopes(inspector, 1);
      postbox.terminate();
      assertThat(poll.join().statusCode()).isEqualTo(204);
      assertThat(postbox.output()).doesNotContain("Exception", "WARNING", "SEVERE");
    }

    try (Program postbox = start(Map.of())) {
      assertThat(new Client(postbox.uri()).get("").body()).contains("Zoë", "Still here");
      assertRefusal(Map.of(), "Another process has the database open. Stop it, or set POSTBOX_DB.");
    }
  }

  @Test
  void aTakenPortIsSaidPlainly() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = String.valueOf(taken.getLocalPort());
      assertRefusal(
          Map.of("PORT", port),
          "Port "
              + port
              + " on 127.0.0.1 is already in use. Stop the program that has it, or choose another port.");
    }
  }

  @Test
  void anUnknownTransportStopsTheStartAndListsTheKnownOnes() throws Exception {
    try (Program postbox = start(Map.of("POSTBOX_TRANSPORT", "pigeon"))) {
      assertThat(postbox.exitCode()).isOne();
      assertThat(postbox.output()).contains("[unknown-choice]", "transport.log", "transport.file");
    }
  }

  private static void awaitOtherScopes(Client inspector, int count) {
    String withItsOwn = "\"open-scopes\">" + (count + 1) + "<";
    await().atMost(1, MINUTES).until(() -> inspector.get("_tenure").body().contains(withItsOwn));
  }

  private void assertRefusal(Map<String, String> environment, String reason) throws Exception {
    try (Program postbox = start(environment)) {
      assertThat(postbox.exitCode()).isOne();
      assertThat(postbox.output().strip()).isEqualTo("Postbox cannot start. " + reason);
    }
  }

  private static void writeUntilCutOff(Client client, String name, Set<String> confirmed) {
    try {
      // The bound keeps all the messages within one answer of the list.
      for (int i = 0; i < 125; i++) {
        var batch = Collections.nCopies(2, draft(name, "Bo", name + i));
        if (client.postJson("api/messages/batch", batch).statusCode() == 201) {
          confirmed.add(name + i);
        }
      }
    } catch (CompletionException cutOff) {
      // The process is gone.
    }
  }

  private Program start(Map<String, String> environment) throws IOException {
    return Program.java(folder, environment, System.getProperty("java.class.path"), Main.class);
  }
}
