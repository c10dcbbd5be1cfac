package dev.tenure.internal.run.failure;

import dev.tenure.Key;
import dev.tenure.Problem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The warnings of one container, from start-up and since. Each is logged once. */
public final class Warnings {
  /** A warning names a key, and keys can come from requests. */
  private static final int MOST = 10_000;

  private final Set<Problem> all = new LinkedHashSet<>();
  private final boolean strict;

  /** Starts with a parent's warnings, which it has logged. */
  public Warnings(List<Problem> inherited, boolean strict) {
    this.all.addAll(inherited);
    this.strict = strict;
  }

  /** Logs and lists a warning, unless it is known. */
  public void note(Problem warning) {
    if (add(warning)) {
      System.getLogger("dev.tenure").log(System.Logger.Level.WARNING, warning.toString());
    }
  }

  /** Like {@link #note}, but fails the resolve if warnings are problems, at a key if given. */
  public void noteOrRefuse(Problem warning, @Nullable Key<?> key) {
    if (strict) {
      Unwinding refusal = new Unwinding(warning, null);
      throw key == null ? refusal : refusal.through(key);
    }
    note(warning);
  }

  public boolean isStrict() {
    return strict;
  }

  public synchronized List<Problem> list() {
    return List.copyOf(all);
  }

  private synchronized boolean add(Problem warning) {
    return all.size() < MOST && all.add(warning);
  }
}
