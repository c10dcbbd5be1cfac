package dev.tenure;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An object could not be had. If a constructor, factory or configurator threw, the cause is that
 * original exception, however deep in the graph it was.
 */
public final class ResolveException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The code, claim and fix. */
  private final Problem problem;

  private final transient List<Key<?>> chain;

  /**
   * Describes a failure.
   *
   * @param problem what is wrong
   * @param chain the keys from the one asked for to the one that failed; not empty
   * @param cause the original exception, if there is one
   */
  public ResolveException(Problem problem, List<Key<?>> chain, @Nullable Throwable cause) {
    super(message(problem, chain), cause);
    this.problem = problem;
    this.chain = List.copyOf(chain);
  }

  /** Returns the key that failed. */
  public Key<?> key() {
    return chain.get(chain.size() - 1);
  }

  /** Returns the keys that led there, from the one asked for to {@link #key}. */
  public List<Key<?>> chain() {
    return chain;
  }

  /** Returns what is wrong, with its stable code. */
  public Problem problem() {
    return problem;
  }

  private static String message(Problem problem, List<Key<?>> chain) {
    if (chain.isEmpty()) {
      throw new IllegalArgumentException("The chain needs at least the key that failed.");
    }
    if (chain.size() == 1 || !problem.path().isEmpty()) {
      return problem.toString();
    }
    StringJoiner path = new StringJoiner(" -> ");
    for (Key<?> key : chain) {
      path.add(key.toString());
    }
    return new Problem(problem.code(), problem.claim(), List.of(path.toString()), problem.fix())
        .toString();
  }
}
