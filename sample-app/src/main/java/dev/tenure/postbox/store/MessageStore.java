package dev.tenure.postbox.store;

import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The messages, as one transaction sees them. */
public final class MessageStore {
  private static final String SELECT = "SELECT id, sender, recipient, text, sent_at FROM message ";

  private final Transaction transaction;

  MessageStore(Transaction transaction) {
    this.transaction = transaction;
  }

  /** Stores a valid draft. */
  public Message add(Draft draft, Instant sentAt) throws SQLException {
    // The counter's row stays locked until the commit. So, unlike with a sequence, a lower id never
    // appears after a higher one, and a reader that goes by id misses nothing.
    update("UPDATE message_counter SET last_id = last_id + 1");
    long id = lastId();
    update(
        "INSERT INTO message (id, sender, recipient, text, sent_at) VALUES (?, ?, ?, ?, ?)",
        id,
        draft.from(),
        draft.to(),
        draft.text(),
        sentAt.atOffset(ZoneOffset.UTC));
    return new Message(id, draft.from(), draft.to(), draft.text(), sentAt);
  }

  /** Returns the highest id that has been given out, or 0. */
  public long lastId() throws SQLException {
    try (PreparedStatement statement = prepare("SELECT last_id FROM message_counter");
        ResultSet row = statement.executeQuery()) {
      row.next();
      return row.getLong(1);
    }
  }

  /** Returns the message with an id. */
  public Optional<Message> find(long id) throws SQLException {
    return query(SELECT + "WHERE id = ?", id).stream().findFirst();
  }

  /** Returns the messages with ids below {@code before}, newest first. */
  public List<Message> newest(long before, int limit) throws SQLException {
    return query(SELECT + "WHERE id < ? ORDER BY id DESC LIMIT ?", before, limit);
  }

  /** Like {@link #newest}, for one recipient. */
  public List<Message> newestTo(String to, long before, int limit) throws SQLException {
    return query(
        SELECT + "WHERE recipient = ? AND id < ? ORDER BY recipient DESC, id DESC LIMIT ?",
        to,
        before,
        limit);
  }

  /** Returns a recipient's oldest message with an id above {@code after}. */
  public Optional<Message> firstAfter(String to, long after) throws SQLException {
    return query(
            SELECT + "WHERE recipient = ? AND id > ? ORDER BY recipient, id LIMIT 1", to, after)
        .stream()
        .findFirst();
  }

  /** Returns the messages with ids above {@code id}, oldest first. */
  public List<Message> after(long id, int limit) throws SQLException {
    return query(SELECT + "WHERE id > ? ORDER BY id LIMIT ?", id, limit);
  }

  /** Deletes a message, and tells whether there was one. */
  public boolean delete(long id) throws SQLException {
    return update("DELETE FROM message WHERE id = ?", id) > 0;
  }

  private List<Message> query(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<Message> messages = new ArrayList<>();
      while (rows.next()) {
        messages.add(
            new Message(
                rows.getLong("id"),
                rows.getString("sender"),
                rows.getString("recipient"),
                rows.getString("text"),
                rows.getObject("sent_at", Instant.class)));
      }
      return messages;
    }
  }

  private int update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate();
    }
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement = transaction.connection().prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
