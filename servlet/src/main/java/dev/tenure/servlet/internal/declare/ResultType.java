package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.Reply;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** What a handler is declared to give, inside any stage or {@code Optional}. */
record ResultType(Class<?> value, boolean staged) {
  static ResultType of(Type declared) {
    boolean staged = CompletionStage.class.isAssignableFrom(GenericType.raw(declared));
    Type type = staged ? GenericType.element(declared) : declared;
    if (GenericType.raw(type) == Optional.class) {
      type = GenericType.element(type);
    }
    return new ResultType(GenericType.raw(type), staged);
  }

  boolean isNothing() {
    return value == void.class || value == Void.class;
  }

  boolean isJson() {
    return !isNothing() && value != String.class && value != byte[].class && value != Reply.class;
  }
}
