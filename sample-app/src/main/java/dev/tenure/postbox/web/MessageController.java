package dev.tenure.postbox.web;

import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.servlet.BadFieldsException;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Delete;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Guard;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.Prefix;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.StatusException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hibernate.validator.constraints.Range;
import org.jspecify.annotations.Nullable;

/** The JSON API. A parameter with no annotation is a dependency of that one route. */
@Prefix("/api/messages")
public final class MessageController {
  private static final int MAX_MESSAGES = 1000;

  @Post
  Reply send(@Body @Valid Draft draft, Outbox outbox) throws SQLException {
    Message message = outbox.send(draft);
    return Reply.created("/api/messages/" + message.id(), message);
  }

  @Post("/batch")
  Reply sendAll(@Body @Size(max = MAX_MESSAGES) List<@Valid Draft> drafts, Outbox outbox)
      throws SQLException {
    List<Message> sent = new ArrayList<>();
    for (Draft draft : drafts) {
      sent.add(outbox.send(draft));
    }
    return Reply.status(201).body(sent);
  }

  @Get
  List<Message> list(
      @QueryParam Optional<String> to,
      @QueryParam Optional<Long> before,
      @QueryParam @DefaultValue("100") @Range(min = 1, max = MAX_MESSAGES) int limit,
      MessageStore store)
      throws SQLException {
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

  /** Guards the batch: too many drafts are a 413, and a 400 describes only the first bad one. */
  public static @Nullable Object explainBatch(Guard.Chain chain) throws Exception {
    try {
      return chain.proceed();
    } catch (BadFieldsException e) {
      if (e.violations().stream().anyMatch(each -> each.field().isEmpty())) {
        throw new StatusException(413, "A batch can have at most " + MAX_MESSAGES + " messages.");
      }
      String first = e.field().orElse("").replaceFirst("].*", "]");
      String detail =
          e.violations().stream()
              .filter(each -> each.field().startsWith(first))
              .map(each -> "The field '" + each.field() + "' " + each.message() + ".")
              .collect(Collectors.joining(" "));
      throw new BadFieldsException(detail, e.violations());
    }
  }

  private static StatusException unknown(long id) {
    return new StatusException(404, "There is no message " + id + ".");
  }
}
