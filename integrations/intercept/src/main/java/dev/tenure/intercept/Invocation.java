package dev.tenure.intercept;

import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call, as one interceptor sees it. Its place in the chain never changes, so it can proceed
 * again, or later on another thread. The outermost one holds what the interceptors share.
 */
final class Invocation implements InvocationContext {
  private final Chain chain;
  private final Object target;
  private final Object[] interceptors;
  private final int next;
  private @Nullable Invocation outermost;
  private @Nullable Object[] parameters;
  private @Nullable Map<String, Object> data;

  Invocation(
      Chain chain, Object target, Object[] interceptors, @Nullable Object[] parameters, int next) {
    this.chain = chain;
    this.target = target;
    this.interceptors = interceptors;
    this.parameters = parameters;
    this.next = next;
  }

  private Invocation shared() {
    return outermost == null ? this : outermost;
  }

  @Override
  public @Nullable Object proceed() throws Exception {
    if (next == chain.length()) {
      return chain.callOriginal(target, getParameters());
    }
    Invocation inner = new Invocation(chain, target, interceptors, parameters, next + 1);
    inner.outermost = shared();
    return chain.run(next, interceptors, inner);
  }

  @Override
  public Object getTarget() {
    return target;
  }

  @Override
  public @Nullable Object getTimer() {
    return null;
  }

  @Override
  public Method getMethod() {
    return chain.advice().method();
  }

  @Override
  public @Nullable Constructor<?> getConstructor() {
    return null;
  }

  @Override
  public @Nullable Object[] getParameters() {
    return shared().parameters;
  }

  @Override
  public void setParameters(@Nullable Object @Nullable [] values) {
    Class<?>[] types = getMethod().getParameterTypes();
    int count = values == null ? 0 : values.length;
    if (count != types.length) {
      throw new IllegalArgumentException(
          Problems.name(getMethod()) + " cannot take " + count + " arguments.");
    }
    // A copy, since an array of a narrower type would refuse what is later stored in it.
    @Nullable Object[] checked = new Object[count];
    for (int i = 0; values != null && i < count; i++) {
      Object value = values[i];
      Class<?> boxed = MethodType.methodType(types[i]).wrap().returnType();
      if (value == null ? types[i].isPrimitive() : !boxed.isInstance(value)) {
        throw new IllegalArgumentException(
            "Parameter "
                + (i + 1)
                + " of "
                + Problems.name(getMethod())
                + " cannot take "
                + (value == null ? "null." : "a " + value.getClass().getTypeName() + "."));
      }
      checked[i] = value;
    }
    shared().parameters = checked;
  }

  @Override
  public Map<String, Object> getContextData() {
    Invocation holder = shared();
    if (holder.data == null) {
      holder.data = new HashMap<>();
    }
    return holder.data;
  }

  @Override
  public Set<Annotation> getInterceptorBindings() {
    return chain.advice().bindings();
  }
}
