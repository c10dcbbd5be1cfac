package dev.tenure.servlet;

import java.io.Serializable;
import java.util.Objects;

/**
 * One thing that is wrong with a client's input.
 *
 * @param field the way to the value as the client names it, such as {@code lines[1].count}; empty
 *     if the fault is in the whole
 * @param message such as "must not be blank"
 */
public record Violation(String field, String message) implements Serializable {
  /** Takes two texts that are not null. */
  public Violation {
    Objects.requireNonNull(field, "field");
    Objects.requireNonNull(message, "message");
  }
}
