package dev.tenure.races;

import dev.tenure.Container;
import dev.tenure.Lifetime;
import dev.tenure.ResolveException;
import dev.tenure.Scope;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One scope, and a record of what happens in it. Its plans are interpreted at first, then fused.
 */
final class Work {
  record Tx(Work work) implements AutoCloseable {
    Tx {
      if (work.failures.getAndDecrement() > 0) {
        throw new IllegalStateException("Not yet.");
      }
      work.events.add("+tx");
    }

    @Override
    public void close() {
      work.events.add("-tx");
    }
  }

  record Repo(Tx tx) implements AutoCloseable {
    Repo {
      tx.work.events.add("+repo");
    }

    @Override
    public void close() {
      tx.work.events.add("-repo");
    }
  }

  private static final Container CONTAINER =
      Container.of(
          b -> {
            b.bind(Work.class).suppliedByScope();
            b.bind(Tx.class)
                .in(Lifetime.PER_HTTP_REQUEST)
                .onSuccess(tx -> tx.work.events.add("commit"));
            b.bind(Repo.class).onSuccess(repo -> repo.tx.work.events.add("flush"));
          });

  final Scope scope = CONTAINER.openScope().detach();
  private final Queue<String> events = new ConcurrentLinkedQueue<>();
  private final AtomicInteger failures = new AtomicInteger();

  Work() {
    scope.set(Work.class, this);
  }

  Work failingOnce() {
    failures.set(1);
    return this;
  }

  void attempt(Runnable action) {
    try {
      action.run();
    } catch (ResolveException | IllegalStateException refused) {
      // The events show whether the refusal left anything behind.
    }
  }

  String end() {
    scope.close();
    return events.isEmpty() ? "nothing" : String.join(" ", events);
  }
}
