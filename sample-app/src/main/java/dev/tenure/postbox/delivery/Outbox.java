package dev.tenure.postbox.delivery;

import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.postbox.store.Transaction;
import java.sql.SQLException;
import java.time.Clock;

/** Sends one request's messages. */
public final class Outbox {
  private final MessageStore store;
  private final Transaction transaction;
  private final Transport transport;
  private final Inbox inbox;
  private final Feed feed;
  private final Clock clock;

  Outbox(
      MessageStore store,
      Transaction transaction,
      Transport transport,
      Inbox inbox,
      Feed feed,
      Clock clock) {
    this.store = store;
    this.transaction = transaction;
    this.transport = transport;
    this.inbox = inbox;
    this.feed = feed;
    this.clock = clock;
  }

  /**
   * Stores a draft. Nobody hears of it unless the request succeeds.
   *
   * @throws IllegalArgumentException if the draft has {@linkplain Draft#problems problems}
   */
  public Message send(Draft draft) throws SQLException {
    if (!draft.problems().isEmpty()) {
      throw new IllegalArgumentException("The draft is not valid: " + draft.problems());
    }
    Message message = store.add(draft, clock.instant());
    transaction.afterCommit(() -> inbox.wake(message.to()));
    transaction.afterCommit(feed::wake);
    transaction.afterCommit(() -> transport.deliver(message));
    return message;
  }
}
