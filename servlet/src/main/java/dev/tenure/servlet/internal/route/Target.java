package dev.tenure.servlet.internal.route;

import dev.tenure.Call;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.Input;
import dev.tenure.servlet.internal.read.Limits;
import dev.tenure.servlet.internal.read.RequestBody;
import dev.tenure.servlet.internal.write.Opened;
import dev.tenure.servlet.internal.write.Output;
import dev.tenure.servlet.internal.write.Results;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A route in one container: how its arguments are read, its plan, and how its result is written.
 */
public final class Target {
  private static final Object[] NO_ARGUMENTS = {};

  private final Endpoint endpoint;
  private final Call.Invoker invoker;
  private final Limits limits;
  private final Results results;

  Target(Endpoint endpoint, Call.Invoker invoker, Limits limits, Results results) {
    this.endpoint = endpoint;
    this.invoker = Opened.mayBeIn(endpoint.result().value()) ? adopting(invoker) : invoker;
    this.limits = limits;
    this.results = results;
  }

  /** A result may never be written, as when the commit fails, and its stream must still close. */
  private static Call.Invoker adopting(Call.Invoker invoker) {
    return (scope, arguments, beforeMethod) -> {
      Object result = invoker.invoke(scope, arguments, beforeMethod);
      Opened.adopt(result, scope);
      return result;
    };
  }

  /** Returns the route as it was declared. */
  public Endpoint endpoint() {
    return endpoint;
  }

  /** Returns the plan of the handler's call. */
  public Call.Invoker invoker() {
    return invoker;
  }

  /** Returns a body that has not been read. A request keeps one for all its routes. */
  public RequestBody newBody() {
    return new RequestBody(limits);
  }

  /** Reads the arguments that the handler's call is supplied. */
  public @Nullable Object[] read(Input input) throws Exception {
    input.offerParts();
    List<Argument> readers = endpoint.arguments();
    if (readers.isEmpty()) {
      return NO_ARGUMENTS;
    }
    @Nullable Object[] arguments = new Object[readers.size()];
    try {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = readers.get(i).read(input);
      }
    } catch (StatusException e) {
      input.refused();
      throw e;
    }
    return arguments;
  }

  /** Writes a result that is not a stage. */
  public void write(@Nullable Object result, Output output) throws IOException {
    results.write(result, endpoint.result().type(), output);
  }
}
