package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Key;
import dev.tenure.Outcome;
import dev.tenure.Wiring;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.RequestListener;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class ListenerTest extends ContainerTest {
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();

  private final class Recorder implements RequestListener {
    @Override
    public void resolved(HttpServletRequest request, String pattern, Duration time) {
      events.add("resolved " + pattern + " with " + ledger.probes.size() + " built");
      request.setAttribute("resolving", time);
    }

    @Override
    public void ended(
        HttpServletRequest request, String pattern, int status, Outcome outcome, Duration time) {
      Duration resolving =
          Objects.requireNonNullElse((Duration) request.getAttribute("resolving"), Duration.ZERO);
      assertThat(time).isGreaterThan(resolving);
      events.add(
          "ended "
              + pattern
              + " "
              + status
              + " "
              + outcome.succeeded()
              + " "
              + outcome.failure().map(Throwable::getMessage).orElse("-"));
    }
  }

  static class Observed {
    @Get("/items/{id}")
    CompletionStage<String> item(@PathParam int id, Probe probe, Queue<String> events) {
      events.add("handler");
      if (id == 0) {
        throw new IllegalStateException("zero");
      }
      return PendingStage.of("item");
    }
  }

  private Site observedBy(RequestListener listener) throws Exception {
    Wiring wiring =
        b -> {
          b.bind(RequestListener.class).toInstance(listener);
          b.bind(new Key<Queue<String>>() {}).toInstance(events);
        };
    return site()
        .errorPage("/page")
        .servlet("/page", (request, response) -> {})
        .install(app().wiring(wiring).controller(Observed.class))
        .start();
  }

  private List<String> eventsOf(Site site, String path) throws Exception {
    site.get(path);
    await("the end", () -> events.stream().anyMatch(event -> event.startsWith("ended")));
    awaitIdle(site);
    List<String> all = new ArrayList<>();
    events.drainTo(all);
    return all;
  }

  @Test
  void theListenerHearsOfTheResolveBeforeTheHandlerAndOfTheEndOnce() throws Exception {
    Site site = observedBy(new Recorder());

    assertThat(eventsOf(site, "/items/1"))
        .containsExactly(
            "resolved /items/{id} with 1 built", "handler", "ended /items/{id} 200 true -");
    assertThat(eventsOf(site, "/items/0"))
        .containsExactly(
            "resolved /items/{id} with 2 built", "handler", "ended /items/{id} 500 false zero");
    assertThat(eventsOf(site, "/items/x"))
        .singleElement()
        .asString()
        .startsWith("ended /items/{id} 400 false The path variable");
    assertThat(eventsOf(site, "/nothing")).containsExactly("ended null 404 false -");
  }

  @Test
  void aListenerThatThrowsDoesNotAffectTheRequest() throws Exception {
    Site site =
        observedBy(
            new RequestListener() {
              @Override
              public void resolved(HttpServletRequest request, String pattern, Duration time) {
                throw new IllegalStateException("broken meter");
              }
            });

    assertThat(site.get("/items/1").line()).isEqualTo("200 item");
    assertThat(logs.errors()).contains("The RequestListener failed.", "broken meter");
  }
}
