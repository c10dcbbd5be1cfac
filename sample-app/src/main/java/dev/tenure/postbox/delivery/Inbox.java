package dev.tenure.postbox.delivery;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tenure.Container;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor.DiscardPolicy;

/**
 * Lets clients wait for a message. A waiter is only an entry in a set: it holds no thread, and no
 * connection either, since each look at the store is a short {@code invoke} of its own.
 */
public final class Inbox implements AutoCloseable {
  private record Waiter(String to, long after, CompletableFuture<Optional<Message>> answer) {
    void giveUp() {
      answer.complete(Optional.empty());
    }
  }

  private final Container container;
  private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor worker =
      new ScheduledThreadPoolExecutor(
          1, task -> new Thread(task, "postbox-inbox"), new DiscardPolicy());

  Inbox(Container container) {
    this.container = container;
    worker.setRemoveOnCancelPolicy(true);
    worker.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Returns the id to wait after in order to hear only of messages from now on. */
  public long lastId() throws SQLException {
    return container.invoke(MessageStore.class, MessageStore::lastId);
  }

  /** Gives a recipient's first message after an id as soon as there is one, or nothing in time. */
  public CompletionStage<Optional<Message>> next(String to, long after, Duration wait) {
    Waiter waiter = new Waiter(to, after, new CompletableFuture<>());
    // Added before the first look, so that a commit is either seen by that look or wakes it.
    waiters.add(waiter);
    look(waiter);
    Future<?> timeout = worker.schedule(waiter::giveUp, wait.toMillis(), MILLISECONDS);
    if (worker.isShutdown()) {
      waiter.giveUp();
    }
    return waiter.answer.whenComplete(
        (message, failure) -> {
          waiters.remove(waiter);
          timeout.cancel(false);
        });
  }

  /** Counts the clients that are waiting. */
  public int waiting() {
    return waiters.size();
  }

  /** Tells a recipient's waiters that a message has been committed. */
  void wake(String to) {
    worker.execute(
        () -> waiters.stream().filter(waiter -> waiter.to.equals(to)).forEach(this::look));
  }

  private void look(Waiter waiter) {
    try {
      Optional<Message> found =
          container.invoke(MessageStore.class, store -> store.firstAfter(waiter.to, waiter.after));
      if (found.isPresent()) {
        waiter.answer.complete(found);
      }
    } catch (SQLException | RuntimeException e) {
      waiter.answer.completeExceptionally(e);
    }
  }

  /** Ends every wait, now and from now on, as if its time were up. */
  @Override
  public void close() {
    worker.shutdown();
    waiters.forEach(Waiter::giveUp);
    try {
      worker.awaitTermination(10, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
