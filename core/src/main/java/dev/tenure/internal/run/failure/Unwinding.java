package dev.tenure.internal.run.failure;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.ResolveException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure on its way out of a plan. It collects the chain of keys as it goes, so that a resolve
 * that succeeds keeps no such record. User code never sees it.
 */
public final class Unwinding extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Problem problem;
  private final transient List<Key<?>> innermostFirst = new ArrayList<>();

  public Unwinding(Problem problem, @Nullable Throwable cause) {
    super(null, cause, true, false);
    this.problem = problem;
  }

  /** Takes over what was thrown while {@code key} was being built. */
  public static Unwinding of(Throwable t, Key<?> key) {
    if (t instanceof Unwinding unwinding) {
      return unwinding;
    }
    if (t instanceof ResolveException nested) {
      Unwinding unwinding = new Unwinding(nested.problem(), nested.getCause());
      unwinding.innermostFirst.addAll(nested.chain());
      Collections.reverse(unwinding.innermostFirst);
      return copySuppressed(nested, unwinding);
    }
    Failures.keepInterrupt(t);
    return new Unwinding(
        new Problem("failed", "Building " + key + " failed: " + t, List.of(), ""), t);
  }

  /** Returns a failure as user code sees it. */
  public static Throwable visible(Throwable t) {
    return t instanceof Unwinding unwinding ? unwinding.toResolveException() : t;
  }

  public Unwinding through(Key<?> key) {
    innermostFirst.add(key);
    return this;
  }

  public ResolveException toResolveException() {
    List<Key<?>> chain = new ArrayList<>(innermostFirst);
    Collections.reverse(chain);
    return copySuppressed(this, new ResolveException(problem, chain, getCause()));
  }

  private static <T extends Throwable> T copySuppressed(Throwable from, T to) {
    for (Throwable suppressed : from.getSuppressed()) {
      to.addSuppressed(suppressed);
    }
    return to;
  }
}
