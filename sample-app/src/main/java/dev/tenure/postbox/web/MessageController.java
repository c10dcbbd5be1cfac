package dev.tenure.postbox.web;

import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Delete;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.Prefix;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The JSON API. A parameter with no annotation is a dependency of that one route. */
@Prefix("/api/messages")
public final class MessageController {
  private static final int MAX_MESSAGES = 1000;

  @Post
  Reply send(@Body Draft draft, Outbox outbox) throws SQLException {
    Message message = outbox.send(Checks.valid(draft, ""));
    return Reply.created("/api/messages/" + message.id(), message);
  }

  /** A bad draft throws, which rolls back the ones before it. */
  @Post("/batch")
  Reply sendAll(@Body List<Draft> drafts, Outbox outbox) throws SQLException {
    if (drafts.size() > MAX_MESSAGES) {
      throw new StatusException(413, "A batch can have at most " + MAX_MESSAGES + " messages.");
    }
    List<Message> sent = new ArrayList<>();
    for (int i = 0; i < drafts.size(); i++) {
      sent.add(outbox.send(Checks.valid(drafts.get(i), "[" + i + "].")));
    }
    return Reply.status(201).body(sent);
  }

  @Get
  List<Message> list(
      @QueryParam Optional<String> to,
      @QueryParam Optional<Long> before,
      @QueryParam @DefaultValue("100") int limit,
      MessageStore store)
      throws SQLException {
    Checks.inRange("limit", limit, 1, MAX_MESSAGES);
    long below = before.orElse(Long.MAX_VALUE);
    return to.isPresent()
        ? store.newestTo(Draft.name(to.get()), below, limit)
        : store.newest(below, limit);
  }

  @Get("/{id}")
  Message one(@PathParam long id, MessageStore store) throws SQLException {
    return store.find(id).orElseThrow(() -> unknown(id));
  }

  @Delete("/{id}")
  Reply delete(@PathParam long id, MessageStore store) throws SQLException {
    if (!store.delete(id)) {
      throw unknown(id);
    }
    return Reply.noContent();
  }

  private static StatusException unknown(long id) {
    return new StatusException(404, "There is no message " + id + ".");
  }
}
