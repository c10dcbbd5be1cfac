package dev.tenure.servlet.internal.declare;

import dev.tenure.Call;
import dev.tenure.Scope;
import dev.tenure.servlet.internal.kotlin.KotlinDefaults;
import dev.tenure.servlet.internal.validate.ParameterCheck;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a handler whose parameters have constraints, or defaults that Kotlin fills in. */
record HandlerCall(Method method, @Nullable ParameterCheck check, @Nullable KotlinDefaults defaults)
    implements Call.Body {
  HandlerCall {
    // The container reports a method that cannot be opened.
    method.trySetAccessible();
  }

  @Override
  public @Nullable Object run(Scope scope, @Nullable Object receiver, @Nullable Object[] arguments)
      throws Exception {
    if (check != null) {
      check.enforce(
          Objects.requireNonNull(receiver),
          KotlinDefaults.blanked(method, arguments),
          position -> arguments[position] == KotlinDefaults.OMITTED,
          scope);
    }
    try {
      return defaults != null
              && Stream.of(arguments).anyMatch(each -> each == KotlinDefaults.OMITTED)
          ? defaults.call(receiver, arguments)
          : method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception own ? own : e;
    }
  }
}
