package dev.tenure.intercept;

import static java.util.Objects.requireNonNull;

import dev.tenure.intercept.Interceptors.Around;
import jakarta.interceptor.InvocationContext;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps around one method, shared by all the objects of a generated subclass. */
final class Chain {
  /** Of {@link #entry}: the target, its interceptors and the arguments. */
  static final MethodType ENTRY =
      MethodType.methodType(Object.class, Object.class, Object[].class, Object[].class);

  private static final Object[] NOTHING = {};

  /** An {@code @AroundInvoke} method, and the index of its interceptor among the target's. */
  private record Step(Invoker method, int interceptor) {}

  private final Advice advice;
  private final Step[] steps;
  private final Around[] arounds;
  private final int length;

  private volatile MethodHandles.@Nullable Lookup subclass;

  /** Made at the first call, since many methods are never called. A race makes a spare one. */
  private @Nullable Invoker original;

  /** {@code held} lists the interceptors that each target holds. */
  Chain(Advice advice, List<Class<?>> held) {
    List<Step> all = new ArrayList<>();
    for (InterceptorClass interceptor : advice.classes()) {
      for (Invoker method : interceptor.aroundInvoke()) {
        all.add(new Step(method, held.indexOf(interceptor.type())));
      }
    }
    this.advice = advice;
    this.steps = all.toArray(Step[]::new);
    this.arounds = advice.arounds().toArray(Around[]::new);
    this.length = steps.length + arounds.length;
  }

  /** Gives the subclass's own lookup, which exists only after its chains do. */
  void definedIn(MethodHandles.Lookup lookup) {
    subclass = lookup;
  }

  Advice advice() {
    return advice;
  }

  /** Returns what the override calls: a JDK type, since the subclass may not see this module. */
  MethodHandle entry() throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle call = lookup.bind(this, "call", ENTRY);
    Class<?> returned = advice.method().getReturnType();
    if (returned == void.class) {
      return call;
    }
    Class<?> boxed = MethodType.methodType(returned).wrap().returnType();
    MethodHandle check =
        lookup.bind(
            this, "checked", MethodType.methodType(Object.class, Class.class, Object.class));
    return MethodHandles.filterReturnValue(call, check.bindTo(boxed));
  }

  /** The subclass's own cast would fail without naming the method, in a frame that is hidden. */
  @Nullable Object checked(Class<?> boxed, @Nullable Object result) {
    if (result == null
        ? advice.method().getReturnType().isPrimitive()
        : !boxed.isInstance(result)) {
      throw Problems.wrongResult(advice.method(), result);
    }
    return result;
  }

  /**
   * Runs the chain.
   *
   * @param interceptors null while the target's constructor runs, when only ready objects apply
   * @param arguments null if the method takes none
   */
  @Nullable Object call(
      Object target, Object @Nullable [] interceptors, @Nullable Object @Nullable [] arguments)
      throws Exception {
    @Nullable Object[] given = arguments == null ? NOTHING : arguments;
    if (interceptors != null) {
      return run(0, interceptors, new Invocation(this, target, interceptors, given, 1));
    }
    return new Invocation(this, target, NOTHING, given, steps.length).proceed();
  }

  int length() {
    return length;
  }

  @Nullable Object run(int position, Object[] interceptors, InvocationContext call)
      throws Exception {
    if (position < steps.length) {
      Step step = steps[position];
      return step.method.invoke(interceptors[step.interceptor], call);
    }
    return arounds[position - steps.length].invoke(call);
  }

  @Nullable Object callOriginal(Object target, @Nullable Object[] arguments) throws Exception {
    Invoker known = original;
    if (known == null) {
      known = superCall(requireNonNull(subclass));
      original = known;
    }
    return known.invoke(target, arguments);
  }

  private Invoker superCall(MethodHandles.Lookup lookup) throws ReflectiveOperationException {
    Class<?> caller = lookup.lookupClass();
    Method method = advice.method();
    int count = method.getParameterCount();
    MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    return Invoker.of(
        lookup
            .findSpecial(caller.getSuperclass(), method.getName(), type, caller)
            .asFixedArity()
            .asType(MethodType.genericMethodType(1 + count))
            .asSpreader(Object[].class, count));
  }
}
