package dev.tenure.servlet.internal.write;

import dev.tenure.CallbackException;
import dev.tenure.Scope;
import dev.tenure.servlet.ResultWriter;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes what a handler returned, through the writer of its class. */
public final class Results {
  private final Function<Class<?>, Function<Scope, ? extends ResultWriter<?>>> finder;
  private final Map<Class<?>, Function<Scope, ? extends ResultWriter<?>>> found =
      new ConcurrentHashMap<>();

  /** Takes what finds, for any class, how a request gets its writer. */
  public Results(Function<Class<?>, Function<Scope, ? extends ResultWriter<?>>> finder) {
    this.finder = finder;
  }

  /**
   * Writes a result that is not a stage.
   *
   * @param declared its type, inside any stage and {@code Optional}
   * @throws IOException only if the client is gone; a writer's own failure is unchecked
   */
  public void write(@Nullable Object result, Type declared, Output output) throws IOException {
    Delivery delivery = new Delivery(this, output);
    try {
      delivery.deliver(result, declared);
    } catch (Exception e) {
      IOException gone = delivery.fail();
      if (gone != null) {
        if (output.whole() && output.request().getDispatcherType() == DispatcherType.ASYNC) {
          // Jetty never reports the end of an async request that returns with half a body written.
          throw new CallbackException("The client left before the result was written.", gone);
        }
        throw gone;
      }
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : new CallbackException("The result could not be written.", e);
    }
  }

  @SuppressWarnings("unchecked") // A writer is registered for a supertype of the value's class.
  ResultWriter<Object> writerOf(Object value, Scope scope) {
    return (ResultWriter<Object>) found.computeIfAbsent(value.getClass(), finder).apply(scope);
  }
}
