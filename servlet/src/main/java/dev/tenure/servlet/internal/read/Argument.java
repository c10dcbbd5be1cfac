package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import org.jspecify.annotations.Nullable;

/** Reads one parameter of a handler from a request. Made once, at start-up. */
@FunctionalInterface
public interface Argument {
  /** Returns the value, or throws a {@link StatusException} for a client's mistake. */
  @Nullable Object read(Input input) throws Exception;
}
