package dev.tenure;

/**
 * Binds keys that have no binding, such as every {@code Repo<T>}.
 *
 * <p>It is asked at start-up for the keys that the graph needs, so the checks cover its answers. It
 * is asked later, on any thread, for keys that are only resolved by hand; such an answer must be
 * per dependency, unless the wiring calls {@link Binder#justInTime()}.
 */
@FunctionalInterface
public interface Fallback {
  /**
   * Accepts or declines a key. An exception is reported as a problem, and a {@link WiringException}
   * as its problems.
   *
   * @param key the full generic type and the qualifier that were asked for
   * @param binding the binding to fill in
   * @return true if {@code binding} is to be used
   */
  boolean offer(Key<?> key, Binding<Object> binding) throws Exception;
}
