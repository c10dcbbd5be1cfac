package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.containers.Ledger;
import dev.tenure.servlet.WebApp;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.websocket.CloseReason;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each message is a unit of work. */
public class MessagesTest extends WebSocketTest {
  @ServerEndpoint("/orders")
  record Orders(Journal.Held held, PerMessage<Journal.Work> work, PerMessage<Scope> scope) {
    @OnMessage
    public String place(String order) {
      work.get().write(order);
      if (order.equals("refuse")) {
        scope.get().fail(new IllegalArgumentException());
        return "refused";
      }
      return "placed " + work.get().written;
    }

    @OnError
    public void error(Throwable failure) {
      held.note(failure.getCause().getMessage());
    }
  }

  @Test
  void eachMessageHasItsOwnObjectsAndCommitsBeforeItsAnswer() throws Exception {
    start(Orders.class);
    try (Client client = connect("/orders")) {
      assertThat(client.ask("tea")).isEqualTo("placed tea");
      assertThat(journal.endings()).containsExactly("tea committed");
      assertThat(client.ask("refuse")).isEqualTo("refused");
      assertThat(client.ask("jam")).isEqualTo("placed jam");
      await("the messages to close", () -> journal.works.get(2).closes.get() == 1);
      assertThat(journal.held.get(0).closes).hasValue(0);
    }
    awaitClosed(1);
    assertThat(journal.endings())
        .containsExactly("tea committed", "refuse rolled back", "jam committed");
  }

  @Test
  void aFailedCommitIsNotAnswered() throws Exception {
    start(Orders.class);
    try (Client client = connect("/orders")) {
      assertThat(client.ask("conflict")).isEqualTo("closed 1011");
      awaitClosed(1);
    }
    assertThat(journal.events).containsExactly("The commit failed.");
    assertThat(journal.endings()).containsExactly("conflict rolled back");
  }

  @ServerEndpoint("/parts")
  record Parts(Journal.Held held, PerMessage<Journal.Work> work) {
    @OnMessage
    public String part(boolean last, String part) {
      String all = work.get().write(part);
      return last ? all : null;
    }
  }

  @Test
  void thePartsOfAMessageShareAUnitAndHalfAMessageNeverCommits() throws Exception {
    start(Parts.class);
    try (Client client = connect("/parts")) {
      assertThat(client.send("a", false).send("b", false).ask("c")).isEqualTo("abc");
      client.send("half", false);
      await("the part", () -> journal.endings().contains("half rolled back"));
    }
    awaitClosed(1);
    assertThat(journal.endings()).containsExactly("abc committed", "half rolled back");
  }

  @ServerEndpoint("/presence")
  record Presence(Journal.Held held, PerMessage<Journal.Work> work) {
    @OnOpen
    public void open() {
      work.get().write("joined");
    }

    @OnClose
    public void closed(CloseReason reason) {
      work.get().write("left " + reason.getCloseCode().getCode());
    }
  }

  @Test
  void onOpenAndOnCloseAreUnitsToo() throws Exception {
    start(Presence.class);
    try (Client client = connect("/presence")) {
      client.leave();
      awaitClosed(1);
    }
    assertThat(journal.endings()).containsExactly("joined committed", "left 1000 committed");
  }

  @ServerEndpoint("/eager")
  static final class Eager {
    @Inject
    Eager(Journal.Held held, PerMessage<Journal.Work> work) {
      held.note(work.get().write("early"));
    }
  }

  @Test
  void aMessagesObjectIsRefusedOutsideAUnitOfWork() throws Exception {
    start(Eager.class);
    String refusal =
        "PerMessage<Work> was used outside a unit of work. Use it in one of the endpoint's"
            + " callbacks, or in a scope from Container.openScope().";
    try (Client client = connect("/eager")) {
      assertThat(client.next()).isEqualTo("closed 1011");
    }
    awaitClosed(1);
    assertThat(logs.errors()).contains(refusal);
    PerMessage<Journal.Work> work = site.app().container().resolve(new Key<>() {});
    assertThatThrownBy(work::get).hasMessage(refusal);
    assertThat(journal.works).isEmpty();
  }

  record Audit(Provider<Optional<HttpServletRequest>> request) {}

  @ServerEndpoint("/audited")
  record Audited(PerMessage<Audit> audit) {
    @OnMessage
    public boolean hasRequest(String text) {
      return audit.get().request().get().isPresent();
    }
  }

  @Test
  void aServiceThatRoutesUseTooFindsNoRequest() throws Exception {
    start(WebSockets.register(builder().wiring(b -> b.bind(Audit.class)), Audited.class));
    try (Client client = connect("/audited")) {
      assertThat(client.ask("?")).isEqualTo("false");
    }
  }

  @Singleton
  @ServerEndpoint("/shared")
  record Shared(Journal.Held held, Provider<Journal.Work> work) {
    @OnMessage
    public String write(String text) {
      return work.get().write(text);
    }
  }

  @Test
  void aSingletonServesAllConnectionsAndItsProviderFollowsTheMessage() throws Exception {
    start(Shared.class);
    for (String word : List.of("one", "two")) {
      try (Client client = connect("/shared")) {
        assertThat(client.ask(word)).isEqualTo(word);
        client.leave();
      }
    }
    awaitIdle(site);
    assertThat(journal.held).singleElement().matches(held -> held.closes.get() == 0);
    site.close();
    awaitClosed(1);
    assertThat(journal.endings()).containsExactly("one committed", "two committed");
  }

  /** Gives each request that reaches it an object to close. */
  public static final class Probing implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      WebApp.scope(request).resolve(Ledger.Probe.class);
      chain.doFilter(request, response);
    }
  }

  private static String filter(String type) {
    return String.format(
        "<filter><filter-name>%1$s</filter-name><filter-class>%1$s</filter-class></filter>"
            + "<filter-mapping><filter-name>%1$s</filter-name><url-pattern>/*</url-pattern>"
            + "</filter-mapping>",
        type);
  }

  @Test
  void theUpgradeRequestsScopeClosesWhileTheConnectionLives() throws Exception {
    site = site().webXml(filter(Probing.class.getName()));
    site.install(WebSockets.register(builder(), Orders.class)).start();
    try (Client client = connect("/orders")) {
      assertThat(client.ask("tea")).isEqualTo("placed tea");
      await("all but the connection's", () -> site.app().container().openScopeCount() == 1);
      assertThat(ledger.endings()).containsExactly("committed");
      assertThat(client.ask("jam")).isEqualTo("placed jam");
    }
    awaitClosed(1);
  }
}
