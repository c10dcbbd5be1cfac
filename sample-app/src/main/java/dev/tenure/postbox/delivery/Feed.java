package dev.tenure.postbox.delivery;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tenure.Container;
import dev.tenure.postbox.message.Message;
import dev.tenure.postbox.store.MessageStore;
import java.lang.System.Logger.Level;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor.DiscardPolicy;

/**
 * Tells followers of every message, in order and once. Like a waiter of the {@link Inbox}, a
 * follower holds no thread and no connection.
 */
public final class Feed implements AutoCloseable {
  private static final int BATCH = 100;

  /** Called on the feed's one thread, so it must not wait. */
  public interface Follower {
    /** Takes a committed message, and tells whether more are wanted. */
    boolean accept(Message message);

    /** Hears that no more will come. */
    void end();
  }

  private final Container container;
  private final Map<Follower, Long> lastSeen = new ConcurrentHashMap<>();

  /** One waiting look serves any number of commits, so further ones are discarded. */
  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          SECONDS,
          new LinkedBlockingQueue<>(1),
          task -> new Thread(task, "postbox-feed"),
          new DiscardPolicy());

  Feed(Container container) {
    this.container = container;
  }

  /** Starts with the messages after an id that are already there. */
  public void follow(long after, Follower follower) {
    lastSeen.put(follower, after);
    wake();
    if (worker.isShutdown()) {
      follower.end();
    }
  }

  /** Forgets a follower. */
  public void unfollow(Follower follower) {
    lastSeen.remove(follower);
  }

  /** Looks for messages that have been committed. */
  void wake() {
    if (!lastSeen.isEmpty()) {
      worker.execute(this::look);
    }
  }

  private void look() {
    // Most followers are at the same id, and share one query.
    Map<Long, List<Message>> found = new HashMap<>();
    try {
      for (Map.Entry<Follower, Long> entry : lastSeen.entrySet()) {
        long after = entry.getValue();
        List<Message> messages = found.get(after);
        if (messages == null) {
          messages = container.invoke(MessageStore.class, store -> store.after(after, BATCH));
          found.put(after, messages);
        }
        tell(entry.getKey(), messages);
      }
    } catch (SQLException | RuntimeException e) {
      System.getLogger(Feed.class.getName()).log(Level.WARNING, "The feed could not be read.", e);
      lastSeen.keySet().forEach(Follower::end);
    }
  }

  private void tell(Follower follower, List<Message> messages) {
    for (Message message : messages) {
      if (!follower.accept(message)) {
        unfollow(follower);
        return;
      }
      lastSeen.replace(follower, message.id());
    }
    if (messages.size() == BATCH) {
      wake();
    }
  }

  /** Ends every follower, now and from now on. */
  @Override
  public void close() {
    worker.shutdown();
    lastSeen.keySet().forEach(Follower::end);
    try {
      worker.awaitTermination(10, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
