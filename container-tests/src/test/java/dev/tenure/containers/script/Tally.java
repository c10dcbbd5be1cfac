package dev.tenure.containers.script;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;

import dev.tenure.Binder;
import dev.tenure.Wiring;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Counts objects, and notes each that is closed twice, out of order or too early. */
public final class Tally implements Wiring {
  public final LongAdder built = new LongAdder();
  public final LongAdder closed = new LongAdder();
  public final Set<String> faults = ConcurrentHashMap.newKeySet();

  public final LongAdder unanswered = new LongAdder();

  /** Whether the application is being stopped, which closes the scopes under their requests. */
  public volatile boolean stopping;

  /** The scripts of the roots that are open. */
  public final Map<Root, String> open = new ConcurrentHashMap<>();

  /** The first object of a request's scope. */
  final class Root implements AutoCloseable {
    private final String script;
    private final Deque<Link> links = new ArrayDeque<>();
    private boolean isClosed;
    volatile boolean failCommit;
    volatile boolean mustNotCommit;

    Root(HttpServletRequest request) {
      script = String.valueOf(request.getHeader("X-Script"));
      built.increment();
      open.put(this, script);
    }

    synchronized void require(boolean condition, String fault) {
      if (!condition) {
        fault(fault + ": " + script);
      }
    }

    synchronized void requireOpen() {
      require(!isClosed || stopping, "closed early");
    }

    void commit() throws IOException {
      require(!mustNotCommit, "committed failed work");
      if (failCommit) {
        throw new IOException("The commit failed.");
      }
    }

    @Override
    public synchronized void close() {
      require(!isClosed, "closed twice");
      require(links.isEmpty(), "closed before its dependents");
      isClosed = true;
      open.remove(this);
      closed.increment();
    }
  }

  /** One of the objects that depend on the root. */
  final class Link implements AutoCloseable {
    final Root root;

    Link(Root root) {
      this.root = root;
      built.increment();
      synchronized (root) {
        root.links.push(this);
      }
    }

    @Override
    public void close() {
      synchronized (root) {
        root.require(root.links.poll() == this, "closed out of order");
      }
      closed.increment();
    }
  }

  void fault(String fault) {
    if (faults.size() < 20) {
      faults.add(fault);
    }
  }

  @Override
  public void declare(Binder b) {
    b.bind(Root.class)
        .toFactory(HttpServletRequest.class, Root::new)
        .in(PER_HTTP_REQUEST)
        .onSuccess(Root::commit);
    b.bind(Link.class).toFactory(Root.class, Link::new);
  }
}
