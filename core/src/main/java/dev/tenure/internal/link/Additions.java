package dev.tenure.internal.link;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The nodes that a container has taken on since start-up. Safe for use by many threads. */
public final class Additions {
  private final Map<Key<?>, Node> byKey = new ConcurrentHashMap<>();
  private final List<Node> inOrder = new ArrayList<>();

  /** Links, checks and adds a key, if it can. Set before the container is shared. */
  private @Nullable Consumer<Key<?>> admission;

  Additions() {}

  public void setAdmission(Consumer<Key<?>> admission) {
    this.admission = admission;
  }

  void tryToAdd(Key<?> key) {
    requireNonNull(admission).accept(key);
  }

  @Nullable Node node(Key<?> key) {
    return byKey.get(key);
  }

  public int size() {
    return byKey.size();
  }

  /**
   * Adds shared nodes, unless another thread has added one of their keys meanwhile.
   *
   * @param first runs before anyone can see them
   */
  public synchronized boolean add(List<Node> nodes, Runnable first) {
    if (nodes.stream().anyMatch(node -> byKey.containsKey(node.key()))) {
      return false;
    }
    first.run();
    for (Node node : nodes) {
      byKey.put(node.key(), node);
      inOrder.add(node);
    }
    return true;
  }

  public synchronized List<Node> nodes() {
    return List.copyOf(inOrder);
  }
}
