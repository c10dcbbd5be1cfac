package dev.tenure.containers;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Binder;
import dev.tenure.Outcome;
import dev.tenure.Wiring;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Records what happens to probes. */
public final class Ledger implements Wiring {
  public final List<Probe> probes = Collections.synchronizedList(new ArrayList<>());

  /** A per-request object that remembers its commits, its outcome and each close. */
  public static final class Probe implements AutoCloseable {
    public final AtomicInteger commits = new AtomicInteger();
    public final AtomicInteger closes = new AtomicInteger();
    public final HttpServletRequest request;
    public volatile Outcome outcome;
    public volatile Exception commitFailure;

    Probe(HttpServletRequest request) {
      this.request = request;
    }

    public static Probe of(HttpServletRequest request) {
      return WebApp.scope(request).resolve(Probe.class);
    }

    public void commit() throws Exception {
      if (commitFailure != null) {
        throw commitFailure;
      }
      commits.incrementAndGet();
    }

    public String state() {
      return closes.get() == 0 ? "open" : "closed";
    }

    /** Returns "committed", "abandoned", or the name of the exception that failed the work. */
    public String ending() {
      assertThat(closes).hasValue(1);
      assertThat(commits).hasValue(outcome.succeeded() ? 1 : 0);
      return outcome.succeeded()
          ? "committed"
          : outcome.failure().map(e -> e.getClass().getSimpleName()).orElse("abandoned");
    }

    @Override
    public void close() {
      closes.incrementAndGet();
    }
  }

  @Override
  public void declare(Binder b) {
    b.bind(Probe.class)
        .toFactory(HttpServletRequest.class, Probe::new)
        .configure(probes::add)
        .in(PER_HTTP_REQUEST)
        .onSuccess(Probe::commit)
        .onClose((probe, outcome) -> probe.outcome = outcome);
  }

  /** Waits until every probe is closed, and returns how each ended. */
  public List<String> endings() {
    ContainerTest.await(
        "all probes to close",
        () ->
            List.copyOf(probes).stream()
                .allMatch(probe -> probe.closes.get() > 0 && probe.outcome != null));
    return List.copyOf(probes).stream().map(Probe::ending).toList();
  }
}
