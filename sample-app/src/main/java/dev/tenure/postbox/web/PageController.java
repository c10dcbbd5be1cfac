package dev.tenure.postbox.web;

import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.message.Draft;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.QueryParam;
import dev.tenure.servlet.Reply;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The page and its form. A controller is built for each request, so it can hold the request. */
public final class PageController {
  private static final int PAGE_SIZE = 50;
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:;"
          + " form-action 'self'; frame-ancestors 'none'";

  private final MessageStore store;
  private final TemplateEngine templates;
  private final HttpServletRequest request;

  PageController(MessageStore store, TemplateEngine templates, HttpServletRequest request) {
    this.store = store;
    this.templates = templates;
    this.request = request;
  }

  @Get("/")
  Reply show(@QueryParam Optional<Long> before) throws SQLException {
    return page(200, new Draft("", "", ""), Map.of(), before);
  }

  @Post("/send")
  Reply send(
      @FormParam @DefaultValue("") String from,
      @FormParam @DefaultValue("") String to,
      @FormParam @DefaultValue("") String text,
      Outbox outbox)
      throws SQLException {
    // A browser sends each line break that was typed as CRLF.
    Draft draft = new Draft(from, to, text.replace("\r\n", "\n"));
    Map<String, String> problems = draft.problems();
    if (!problems.isEmpty()) {
      return page(400, draft, problems, Optional.empty());
    }
    outbox.send(draft);
    return Reply.redirect("/");
  }

  /** Static, so that no controller and no transaction is built for it. */
  @Get("/style.css")
  static Reply style() {
    return Reply.ok(
            Objects.requireNonNull(PageController.class.getResourceAsStream("/static/style.css")))
        .header("Content-Type", "text/css;charset=utf-8");
  }

  private Reply page(int status, Draft draft, Map<String, String> problems, Optional<Long> before)
      throws SQLException {
    List<Message> found = store.newest(before.orElse(Long.MAX_VALUE), PAGE_SIZE + 1);
    boolean hasOlder = found.size() > PAGE_SIZE;
    List<Message> shown = hasOlder ? found.subList(0, PAGE_SIZE) : found;
    StringOutput html = new StringOutput();
    templates.render(
        "page.jte",
        new Page(
            request.getServletContext().getContextPath(),
            draft,
            problems,
            shown,
            hasOlder,
            before.isEmpty()),
        html);
    return Reply.status(status).bodyHtml(html.toString()).header("Content-Security-Policy", POLICY);
  }
}
