package dev.tenure.servlet.internal.declare;

import dev.tenure.Call;
import dev.tenure.servlet.internal.guard.Guarding;
import dev.tenure.servlet.internal.read.Argument;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked route.
 *
 * @param variables the names in the path, from left to right
 * @param handler how messages name the method or lambda
 * @param arguments a reader for each parameter that the call is supplied
 * @param upgradesTo the class that takes over the connection, if the verb is a protocol's name
 */
public record Endpoint(
    String verb,
    String pattern,
    List<String> variables,
    String handler,
    Call call,
    List<Argument> arguments,
    ResultType result,
    Guarding guarding,
    @Nullable Class<?> upgradesTo) {
  /** Tells whether the handler, or its stage, has no result. */
  public boolean writesItself() {
    return result.isNothing();
  }

  /** Tells whether the handler is declared to return a {@code CompletionStage}. */
  public boolean staged() {
    return result.staged();
  }
}
