package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.convert.GenericType;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** What a handler is declared to give, inside any stage or {@code Optional}. */
public record ResultType(Type type, boolean staged) {
  static ResultType of(Type declared) {
    boolean staged = CompletionStage.class.isAssignableFrom(GenericType.raw(declared));
    Type type = staged ? GenericType.element(declared) : declared;
    while (GenericType.raw(type) == Optional.class) {
      type = GenericType.element(type);
    }
    return new ResultType(type, staged);
  }

  /** Returns the type's class. */
  public Class<?> value() {
    return GenericType.raw(type);
  }

  boolean isNothing() {
    return type == void.class || type == Void.class;
  }
}
