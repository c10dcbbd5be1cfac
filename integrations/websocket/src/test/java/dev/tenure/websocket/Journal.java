package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Binder;
import dev.tenure.Lifetime;
import dev.tenure.Wiring;
import dev.tenure.containers.ContainerTest;
import dev.tenure.servlet.WebApp;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Records what happens to a test's objects. */
public final class Journal implements Wiring {
  final List<String> events = new CopyOnWriteArrayList<>();
  final List<Held> held = new CopyOnWriteArrayList<>();
  final List<Work> works = new CopyOnWriteArrayList<>();
  volatile String failIn = "";

  /** What an endpoint holds. */
  public final class Held implements AutoCloseable {
    final AtomicInteger closes = new AtomicInteger();
    volatile boolean succeeded;

    /** Notes a callback, and throws if the test asks for that. */
    void note(String event) {
      events.add(closes.get() == 0 ? event : event + " too late");
      if (failIn.contains(event)) {
        throw new IllegalStateException("failed in " + event);
      }
    }

    @Override
    public void close() {
      closes.incrementAndGet();
    }
  }

  /** A transaction, which refuses to commit the word "conflict". */
  public static final class Work implements AutoCloseable {
    final AtomicInteger closes = new AtomicInteger();
    volatile String written = "";
    volatile boolean committed;

    String write(String text) {
      written = written.concat(text);
      return written;
    }

    void commit() throws IOException {
      if (written.equals("conflict")) {
        throw new IOException("The commit failed.");
      }
      committed = true;
    }

    @Override
    public void close() {
      closes.incrementAndGet();
    }
  }

  @Override
  public void declare(Binder b) {
    b.bind(Held.class)
        .toFactory(() -> new Held())
        .configure(held::add)
        .onClose((object, outcome) -> object.succeeded = outcome.succeeded());
    b.bind(Work.class)
        .toFactory(Work::new)
        .configure(works::add)
        .in(Lifetime.PER_HTTP_REQUEST)
        .onSuccess(Work::commit);
  }

  /** Waits until so many held objects were built and no scope is open; each must be closed once. */
  void awaitClosed(WebApp app, int count) {
    ContainerTest.await("the endpoints", () -> held.size() == count);
    ContainerTest.await("the scopes to close", () -> app.container().openScopeCount() == 0);
    assertThat(held).hasSize(count).allSatisfy(object -> assertThat(object.closes).hasValue(1));
    assertThat(works).allSatisfy(work -> assertThat(work.closes).hasValue(1));
    assertThat(events).noneMatch(event -> event.endsWith("too late"));
  }

  List<String> endings() {
    return works.stream()
        .map(work -> work.written + (work.committed ? " committed" : " rolled back"))
        .toList();
  }
}
