package dev.tenure.benchmarks.peers;

import java.util.ArrayList;
import java.util.List;

/** Closes a request's objects, newest first, for Dagger and Guice, which do not close anything. */
public final class Closer {
  private final List<AutoCloseable> open = new ArrayList<>(2);

  public <T extends AutoCloseable> T add(T object) {
    open.add(object);
    return object;
  }

  public void closeAll() {
    try {
      for (int i = open.size() - 1; i >= 0; i--) {
        open.get(i).close();
      }
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
