package dev.tenure.postbox.web;

import dev.tenure.postbox.delivery.Feed;
import dev.tenure.postbox.message.Message;
import dev.tenure.servlet.EventStream;
import dev.tenure.servlet.EventStream.Event;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.HeaderParam;
import dev.tenure.servlet.QueryParam;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Optional;

/**
 * Keeps an open page up to date. It needs no {@code Transaction}, so a stream has no connection.
 */
public final class LiveController {
  private final Feed feed;
  private final TemplateEngine templates;

  LiveController(Feed feed, TemplateEngine templates) {
    this.feed = feed;
    this.templates = templates;
  }

  @Get("/live")
  EventStream live(@QueryParam long after, @HeaderParam("Last-Event-ID") Optional<Long> resumed) {
    return sink -> {
      Feed.Follower page = new OpenPage(sink, templates);
      sink.onClose(() -> feed.unfollow(page));
      feed.follow(resumed.orElse(after), page);
    };
  }

  /** Each event is a message as the page's own template shows it, and so already escaped. */
  private record OpenPage(EventStream.Sink sink, TemplateEngine templates)
      implements Feed.Follower {
    @Override
    public boolean accept(Message message) {
      StringOutput html = new StringOutput();
      templates.render("message.jte", message, html);
      return sink.send(Event.of(html.toString().strip()).id(Long.toString(message.id())));
    }

    @Override
    public void end() {
      sink.close();
    }
  }
}
