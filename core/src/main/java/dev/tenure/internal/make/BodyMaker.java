package dev.tenure.internal.make;

import static java.util.Objects.requireNonNull;

import dev.tenure.Call;
import dev.tenure.Scope;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs a call's body. Its inputs are any receiver, the arguments, and last the scope. */
public final class BodyMaker extends Maker {
  private final Call.Body body;
  private final int receivers;
  private final int parameters;

  public BodyMaker(Call.Body body, Method method) {
    this.body = body;
    this.receivers = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
    this.parameters = method.getParameterCount();
  }

  @Override
  public @Nullable Object make(@Nullable Object[] inputs) throws Exception {
    return body.run(
        (Scope) requireNonNull(inputs[inputs.length - 1]),
        receivers == 0 ? null : inputs[0],
        Arrays.copyOfRange(inputs, receivers, receivers + parameters));
  }
}
