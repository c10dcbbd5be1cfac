package dev.tenure.postbox.web;

import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Legible;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.Flash;
import dev.tenure.servlet.Form;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.View;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The page and its form. */
public final class PageController {
  private static final int PAGE_SIZE = 50;

  /** Unlike in JSON, a field that is left out is blank, and a line break comes as CRLF. */
  record Letter(
      @DefaultValue("") @Legible(max = Draft.MAX_NAME, oneLine = true) String from,
      @DefaultValue("") @Legible(max = Draft.MAX_NAME, oneLine = true) String to,
      @DefaultValue("") @Legible(max = Draft.MAX_TEXT) String text) {
    Letter {
      from = Draft.name(from);
      to = Draft.name(to);
      text = text.replace("\r\n", "\n");
    }
  }

  private final MessageStore store;

  PageController(MessageStore store) {
    this.store = store;
  }

  @Get("/")
  View show(@QueryParam Optional<Long> before, Sender sender, Flash flash) throws SQLException {
    return page(Form.ofTexts(Map.of("from", sender.name)), before)
        .with("notice", flash.get("notice").orElse(""));
  }

  @Post("/send")
  Reply send(@FormParam Form<Letter> form, Outbox outbox, Sender sender, Flash flash)
      throws SQLException {
    if (!form.isValid()) {
      return Reply.status(400).body(page(form, Optional.empty()));
    }
    Letter letter = form.value();
    outbox.send(new Draft(letter.from(), letter.to(), letter.text()));
    sender.name = letter.from();
    flash.put("notice", "Sent to " + letter.to() + ".");
    return Reply.redirect("/");
  }

  private View page(Form<Letter> form, Optional<Long> before) throws SQLException {
    List<Message> found = store.newest(before.orElse(Long.MAX_VALUE), PAGE_SIZE + 1);
    return View.of("page")
        .with("form", form)
        .with("messages", found.stream().limit(PAGE_SIZE).toList())
        .with("hasOlder", found.size() > PAGE_SIZE)
        .with("isNewest", before.isEmpty());
  }
}
