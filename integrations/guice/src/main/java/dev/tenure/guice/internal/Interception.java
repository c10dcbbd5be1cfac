package dev.tenure.guice.internal;

import com.google.inject.matcher.Matcher;
import com.google.inject.matcher.Matchers;
import com.google.inject.spi.InterceptorBinding;
import dev.tenure.intercept.Interceptors;
import jakarta.interceptor.InvocationContext;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** Applies {@code bindInterceptor} to all that the container constructs. */
final class Interception implements Interceptors.Chooser {
  private final Family family;

  /** Some interceptors, and the methods that they are for. */
  record Aspect(Matcher<? super Method> methods, List<MethodInterceptor> interceptors) {}

  Interception(Family family) {
    this.family = family;
  }

  @Override
  public List<Interceptors.Around> choose(dev.tenure.Key<?> binding, Class<?> type, Method method) {
    return matching(aspectsOf(binding, type), method).stream()
        .<Interceptors.Around>map(interceptor -> call -> invoke(interceptor, call))
        .toList();
  }

  private List<Aspect> aspectsOf(dev.tenure.Key<?> binding, Class<?> type) {
    Layer layer = family.layers.find(binding);
    return layer != null
            && layer.target() instanceof Target.Constructed constructed
            && constructed.type() == type
        ? aspects(layer.node().environment, type, constructed.members().aspects)
        : aspects(family.root, type, List.of());
  }

  private static List<Aspect> aspects(Environment environment, Class<?> type, List<Aspect> heard) {
    List<Aspect> all = new ArrayList<>();
    for (InterceptorBinding bound : environment.all(InterceptorBinding.class)) {
      if (bound.getClassMatcher().matches(type)) {
        all.add(new Aspect(bound.getMethodMatcher(), bound.getInterceptors()));
      }
    }
    all.addAll(heard);
    return all;
  }

  private static List<MethodInterceptor> matching(List<Aspect> aspects, Method method) {
    Set<MethodInterceptor> all = new LinkedHashSet<>();
    for (Aspect aspect : aspects) {
      if (aspect.methods.matches(method)) {
        all.addAll(aspect.interceptors);
      }
    }
    return List.copyOf(all);
  }

  /** Returns the interceptors of each method that has any. */
  static Map<Method, List<MethodInterceptor>> of(Node node, Target.Constructed constructed) {
    List<Aspect> aspects =
        aspects(node.environment, constructed.type(), constructed.members().aspects);
    Map<Method, List<MethodInterceptor>> all = new LinkedHashMap<>();
    for (Method method : Advice.declaredMethods(constructed.type())) {
      List<MethodInterceptor> interceptors = matching(aspects, method);
      if (!interceptors.isEmpty() && !method.isSynthetic() && isOverridable(method)) {
        all.put(method, interceptors);
      }
    }
    return all;
  }

  /** A matcher of all methods is not meant for a private one, but an annotation on it is. */
  static List<String> outOfReach(Node node, Target.Constructed constructed) {
    List<Aspect> aspects =
        aspects(node.environment, constructed.type(), constructed.members().aspects);
    aspects.removeIf(aspect -> aspect.methods.equals(Matchers.any()));
    List<String> missed = new ArrayList<>();
    for (Method method :
        aspects.isEmpty() ? List.<Method>of() : Advice.declaredMethods(constructed.type())) {
      if (!isOverridable(method)
          && method.getAnnotations().length > 0
          && !matching(aspects, method).isEmpty()) {
        missed.add(Labels.of(method));
      }
    }
    Collections.sort(missed);
    return missed;
  }

  private static boolean isOverridable(Method method) {
    return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL)) == 0;
  }

  @SuppressWarnings("unchecked") // Guice lets any throwable pass.
  private static <X extends Throwable> @Nullable Object invoke(
      MethodInterceptor interceptor, InvocationContext call) throws X {
    try {
      return interceptor.invoke(new Invocation(call));
    } catch (Throwable t) {
      throw (X) t;
    }
  }

  private record Invocation(InvocationContext call) implements MethodInvocation {
    @Override
    public Method getMethod() {
      return call.getMethod();
    }

    @Override
    public Object[] getArguments() {
      return call.getParameters();
    }

    @Override
    public Object proceed() throws Exception {
      return call.proceed();
    }

    @Override
    public Object getThis() {
      return call.getTarget();
    }

    @Override
    public AccessibleObject getStaticPart() {
      return call.getMethod();
    }
  }
}
