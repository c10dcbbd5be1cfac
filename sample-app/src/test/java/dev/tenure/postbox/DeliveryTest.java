package dev.tenure.postbox;

import static dev.tenure.postbox.support.Client.draft;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import dev.tenure.jetty.JettyServer;
import dev.tenure.postbox.delivery.Transport;
import dev.tenure.postbox.support.Client;
import dev.tenure.postbox.support.TestSettings;
import dev.tenure.servlet.WebApp;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The real application on a free port, with one binding replaced by a mock. */
class DeliveryTest {
  private final Transport transport = mock();
  private final WebApp app =
      Postbox.builder(TestSettings.inMemory())
          .override(b -> b.bind(Transport.class).toInstance(transport))
          .build();
  @AutoClose private final JettyServer server = Main.server(app).port(0).start();
  private final Client client = new Client(server.uri());

  @Test
  void aSentMessageReachesTheTransport() throws Exception {
    assertThat(client.send("Ann", "Bo", "Hello").statusCode()).isEqualTo(201);

    verify(transport).deliver(argThat(message -> message.text().equals("Hello")));
  }

  @Test
  void aBatchThatIsRolledBackDeliversNothing() {
    var batch = List.of(draft("Ann", "Bo", "Hello"), draft("Ann", "", "Hello"));

    assertThat(client.postJson("api/messages/batch", batch).statusCode()).isEqualTo(400);
    verifyNoInteractions(transport);
  }

  @Test
  void aFailedDeliveryLosesNeitherThatMessageNorTheNext() throws Exception {
    doThrow(new IOException("Disk full"))
        .when(transport)
        .deliver(argThat(message -> message.id() == 1));
    var batch = List.of(draft("Ann", "Bo", "one"), draft("Ann", "Bo", "two"));

    assertThat(client.postJson("api/messages/batch", batch).statusCode()).isEqualTo(201);
    assertThat(client.texts("")).containsExactly("two", "one");
    verify(transport).deliver(argThat(message -> message.id() == 2));
  }
}
