package dev.tenure.internal.run.scope;

import dev.tenure.internal.run.failure.Failures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nested scopes of a scope, or the children of a container. */
final class Children {
  private final Set<AbstractResolver> open = new LinkedHashSet<>();

  synchronized void add(AbstractResolver child) {
    open.add(child);
  }

  synchronized void remove(AbstractResolver child) {
    open.remove(child);
  }

  synchronized List<AbstractResolver> newestFirst() {
    List<AbstractResolver> all = new ArrayList<>(open);
    Collections.reverse(all);
    return all;
  }

  /** Closes each, or waits for the thread that is closing it. Returns the failures. */
  static @Nullable Throwable closeAll(
      List<? extends AbstractResolver> children, @Nullable Throwable failures) {
    for (AbstractResolver child : children) {
      try {
        child.close();
      } catch (RuntimeException | Error e) {
        failures = failures == null ? e : Failures.suppress(failures, e);
      }
      child.owned.awaitClosed();
    }
    return failures;
  }
}
