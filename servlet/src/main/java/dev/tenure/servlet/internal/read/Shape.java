package dev.tenure.servlet.internal.read;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How many values a parameter takes, and what it is when there is none. */
public enum Shape {
  REQUIRED,
  NULLABLE,
  OPTIONAL,
  LIST;

  /** Tells whether a parameter's type is a container of its values. */
  public boolean wraps() {
    return this == OPTIONAL || this == LIST;
  }

  /** Returns the argument for a parameter that is not a list. */
  @Nullable Object of(@Nullable Object value) {
    return this == OPTIONAL ? Optional.ofNullable(value) : value;
  }
}
