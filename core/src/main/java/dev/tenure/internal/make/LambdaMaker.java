package dev.tenure.internal.make;

import dev.tenure.Fn;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls the {@code Fn.OfN} that takes as many arguments as there are inputs. */
public final class LambdaMaker extends Maker {
  private final Object function;

  public LambdaMaker(Object function) {
    this.function = Objects.requireNonNull(function, "function");
  }

  // The signatures of Binding tie the function's parameters to the keys of its inputs.
  @SuppressWarnings("unchecked")
  @Override
  public @Nullable Object make(@Nullable Object[] inputs) throws Exception {
    Object[] in = inputs;
    return switch (in.length) {
      case 0 -> ((Fn.Of0<?, ?>) function).apply();
      case 1 -> ((Fn.Of1<Object, ?, ?>) function).apply(in[0]);
      case 2 -> ((Fn.Of2<Object, Object, ?, ?>) function).apply(in[0], in[1]);
      case 3 -> ((Fn.Of3<Object, Object, Object, ?, ?>) function).apply(in[0], in[1], in[2]);
      case 4 ->
          ((Fn.Of4<Object, Object, Object, Object, ?, ?>) function)
              .apply(in[0], in[1], in[2], in[3]);
      default ->
          ((Fn.Of5<Object, Object, Object, Object, Object, ?, ?>) function)
              .apply(in[0], in[1], in[2], in[3], in[4]);
    };
  }

  @Override
  public Executable member(int arity) throws ReflectiveOperationException {
    Class<?>[] shapes = {
      Fn.Of0.class, Fn.Of1.class, Fn.Of2.class, Fn.Of3.class, Fn.Of4.class, Fn.Of5.class
    };
    return shapes[arity].getMethod("apply", MethodType.genericMethodType(arity).parameterArray());
  }

  @Override
  public Object receiver() {
    return function;
  }
}
