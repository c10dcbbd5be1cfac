package dev.tenure;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;

/**
 * One request, or another unit of work: it holds the per-request objects and closes what it built.
 *
 * <p>Many threads may use a scope at once, and each object is still built once. A {@code Provider}
 * held by a singleton uses the scope that is <em>current</em> on the calling thread. A scope is
 * current on the thread that opened it, while it resolves or invokes, in the tasks it wraps, and
 * where it is {@linkplain #enter entered}.
 *
 * <p>A closed scope builds nothing: resolving throws a {@link ResolveException} with the code
 * {@code closed}, and {@code set}, {@code succeed}, {@code enter} and wrapped tasks throw {@link
 * IllegalStateException}.
 */
public interface Scope extends Resolver, AutoCloseable {
  /** Like {@link #set(Key, Object)}. */
  <T> void set(Class<T> type, T value);

  /**
   * Gives the value of a key that is {@link Binding#suppliedByScope}. A later value replaces it for
   * objects built from then on.
   *
   * @throws IllegalArgumentException if the key is not bound that way
   */
  <T> void set(Key<T> key, T value);

  /**
   * Runs the {@code onSuccess} hooks of the objects built so far, dependents first, each once. If
   * one throws or calls {@link #fail}, the rest are skipped and the scope has failed.
   *
   * @throws CallbackException around a hook's checked exception; others pass unchanged
   * @throws IllegalStateException if the scope has failed or is closed
   */
  void succeed();

  /**
   * Records why the work failed, for the {@code onClose} hooks. The first failure is kept. Does
   * nothing on a closed scope.
   */
  void fail(Throwable failure);

  /** Returns the outcome so far. */
  Outcome outcome();

  /** Returns a task that runs with this scope current. */
  Runnable wrap(Runnable task);

  /** Returns a task that runs with this scope current. */
  <V> Callable<V> wrap(Callable<V> task);

  /** Returns an executor that wraps each task, and rejects tasks once this scope is closed. */
  Executor wrap(Executor executor);

  /** Makes this scope current on this thread until the result is closed, on the same thread. */
  Entry enter();

  /**
   * Ends this scope's being current on the thread that opened it. Call it on that thread when the
   * scope is handed to others and the thread goes on to other work.
   *
   * @return this scope
   */
  Scope detach();

  /** Returns the scope that this one is nested in. */
  Optional<Scope> parent();

  /** Returns the container whose bindings this scope uses. */
  Container container();

  /** Tells whether closing has yet to begin. */
  boolean isOpen();

  /**
   * Closes nested scopes, then what this scope built, dependents first. Any thread may call it, and
   * a second call does nothing. The code that runs meanwhile can still resolve objects that exist.
   *
   * <p>One failure never stops the rest. The first is thrown, with the later ones suppressed.
   *
   * @throws CallbackException around a checked exception; others pass unchanged
   */
  @Override
  void close();

  /** One thread's stay in a scope. */
  interface Entry extends AutoCloseable {
    /** Ends the stay, and does not close the scope. Stays may end in any order. */
    @Override
    void close();
  }
}
