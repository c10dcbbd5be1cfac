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

  /** Stores a draft that has been validated. Nobody hears of it unless the request succeeds. */
  public Message send(Draft draft) throws SQLException {
    Message message = store.add(draft, clock.instant());
    transaction.afterCommit(() -> inbox.wake(message.to()));
    transaction.afterCommit(feed::wake);
    transaction.afterCommit(() -> transport.deliver(message));
    return message;
  }
}
