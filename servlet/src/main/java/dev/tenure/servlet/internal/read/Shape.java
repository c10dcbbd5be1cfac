package dev.tenure.servlet.internal.read;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a parameter is when the request has no value for it. */
public enum Shape {
  REQUIRED,
  NULLABLE,
  OPTIONAL;

  @Nullable Object of(@Nullable Object value) {
    return this == OPTIONAL ? Optional.ofNullable(value) : value;
  }
}
