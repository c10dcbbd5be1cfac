package dev.tenure.postbox.web;

import dev.tenure.postbox.delivery.Inbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.hibernate.validator.constraints.Range;

/** The long poll. It needs no {@code Transaction}, so its request has no connection. */
public final class InboxController {
  /** The longest wait, in seconds. */
  public static final int MAX_WAIT = 300;

  private final Inbox inbox;

  InboxController(Inbox inbox) {
    this.inbox = inbox;
  }

  @Get("/api/inbox/{to}/next")
  CompletionStage<Reply> next(
      @PathParam String to,
      @QueryParam Optional<Long> after,
      @QueryParam @DefaultValue("25") @Range(max = MAX_WAIT) int wait)
      throws SQLException {
    long lastSeen = after.isPresent() ? after.get() : inbox.lastId();
    return inbox
        .next(Draft.name(to), lastSeen, Duration.ofSeconds(wait))
        .thenApply(message -> message.map(Reply::ok).orElseGet(Reply::noContent))
        .thenApply(reply -> reply.header("Cache-Control", "no-store"));
  }
}
