package dev.tenure.postbox;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;

import dev.tenure.Binder;
import dev.tenure.Wiring;
import dev.tenure.postbox.delivery.Feed;
import dev.tenure.postbox.delivery.Inbox;
import dev.tenure.postbox.delivery.Outbox;
import dev.tenure.postbox.store.Database;
import dev.tenure.postbox.store.MessageStore;
import dev.tenure.postbox.store.Transaction;
import dev.tenure.postbox.web.JteViews;
import dev.tenure.servlet.ViewRenderer;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import java.time.Clock;
import java.time.ZoneOffset;
import javax.sql.DataSource;

/** How long each object lives. The {@code Transport} is bound in {@code postbox.yml}. */
record PostboxWiring(Settings settings) implements Wiring {
  @Override
  public void declare(Binder b) {
    b.bind(Clock.class).toInstance(Clock.tickMillis(ZoneOffset.UTC));
    b.bind(DataSource.class)
        .toFactory(() -> Database.open(settings.database()))
        .in(SINGLETON)
        .eager();
    b.bind(TemplateEngine.class)
        .toFactory(() -> TemplateEngine.createPrecompiled(ContentType.Html))
        .in(SINGLETON);
    b.bind(ViewRenderer.class).to(JteViews.class);
    b.bind(Inbox.class).in(SINGLETON);
    b.bind(Feed.class).in(SINGLETON);

    // Committed when the handler returns, before the answer is written; else rolled back by close.
    b.bind(Transaction.class).in(PER_HTTP_REQUEST).onSuccess(Transaction::commit);
    b.bind(MessageStore.class).in(PER_HTTP_REQUEST);
    b.bind(Outbox.class).in(PER_HTTP_REQUEST);
  }
}
