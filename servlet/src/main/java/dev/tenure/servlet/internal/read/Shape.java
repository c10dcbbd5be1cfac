package dev.tenure.servlet.internal.read;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a parameter is when the request has no value for it. */
public enum Shape {
  REQUIRED,
  NULLABLE,
  OPTIONAL;

  /** Returns the argument for a value, or with null for none. */
  public @Nullable Object of(@Nullable Object value) {
    return this == OPTIONAL ? Optional.ofNullable(value) : value;
  }
}
