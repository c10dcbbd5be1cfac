package dev.tenure.postbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import dev.tenure.Container;
import dev.tenure.Scope;
import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.delivery.Transport;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.postbox.store.Transaction;
import dev.tenure.postbox.support.TestSettings;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A request-scoped service with no server: each scope stands for one request. */
class OutboxTest {
  private static final Instant NOW = Instant.parse("2026-01-02T03:04:05Z");

  private final Transport transport = mock();

  @AutoClose
  private final Container container =
      Container.of(
          new PostboxWiring(TestSettings.inMemory())
              .overriddenBy(b -> b.bind(Clock.class).toInstance(Clock.fixed(NOW, ZoneOffset.UTC))),
          b -> b.bind(Transport.class).toInstance(transport));

  @Test
  void aMessageIsDeliveredOnlyOnceItsRequestSucceeds() throws Exception {
    try (Scope request = container.openScope()) {
      request.resolve(Outbox.class).send(new Draft("Ann", "Bo", "Hello"));
      verifyNoInteractions(transport);
      request.succeed();
    }

    Message message = new Message(1, "Ann", "Bo", "Hello", NOW);
    verify(transport).deliver(message);
    assertThat(stored()).containsExactly(message);
  }

  @Test
  void aRequestThatDoesNotSucceedStoresAndDeliversNothing() throws Exception {
    try (Scope request = container.openScope()) {
      request.resolve(Outbox.class).send(new Draft("Ann", "Bo", "Hello"));
    }

    verifyNoInteractions(transport);
    assertThat(stored()).isEmpty();
  }

  @Test
  void aCommitThatFailsDeliversNothing() throws Exception {
    try (Scope request = container.openScope()) {
      request.resolve(Outbox.class).send(new Draft("Ann", "Bo", "Hello"));
      request.resolve(Transaction.class).close();

      assertThatThrownBy(request::succeed).hasCauseInstanceOf(SQLException.class);
    }

    verifyNoInteractions(transport);
    assertThat(stored()).isEmpty();
  }

  private List<Message> stored() throws SQLException {
    return container.invoke(MessageStore.class, store -> store.newest(Long.MAX_VALUE, 10));
  }
}
