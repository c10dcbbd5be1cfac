package dev.tenure.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nested scopes of a scope, or the children of a container. */
final class Offspring {
  private final Set<Owner> open = new LinkedHashSet<>();

  synchronized void add(Owner child) {
    open.add(child);
  }

  synchronized void remove(Owner child) {
    open.remove(child);
  }

  synchronized List<Owner> newestFirst() {
    List<Owner> all = new ArrayList<>(open);
    Collections.reverse(all);
    return all;
  }

  /** Closes each, or waits for the thread that is closing it. Returns the failures. */
  static @Nullable Throwable closeAll(
      List<? extends Owner> children, @Nullable Throwable failures) {
    for (Owner child : children) {
      try {
        child.close();
      } catch (RuntimeException | Error e) {
        failures = failures == null ? e : Failures.suppress(failures, e);
      }
      child.awaitClosed();
    }
    return failures;
  }
}
