package dev.tenure.websocket;

/**
 * Gives an endpoint the objects of the message that it is handling. Inject it, with any qualifier,
 * where a controller would take the object itself.
 *
 * <p>It is needed because an endpoint outlives its messages, and a {@code Provider} stays with the
 * scope that built its holder, which here is the connection's. Safe for use by many threads.
 *
 * @param <T> the type to resolve
 */
@FunctionalInterface
public interface PerMessage<T> {
  /**
   * Resolves the object in the current unit of work, which commits and closes it. Do not keep it.
   *
   * @throws IllegalStateException if this thread is in no unit of work, as in the endpoint's
   *     constructor, or in a task that was not {@linkplain dev.tenure.Scope#wrap(Runnable) wrapped}
   */
  T get();
}
