package dev.tenure.intercept;

import static dev.tenure.intercept.Problems.name;

import dev.tenure.WiringException;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An interceptor class, read once: its bindings, its place in the order, and its methods. */
final class InterceptorClass {
  private final Class<?> type;
  private final List<Invoker> aroundInvoke;
  private final Set<Class<? extends Annotation>> bindingTypes = new HashSet<>();

  /** Each binding, with the names of its members that are not compared. */
  private final Map<Annotation, Set<String>> bindings = new HashMap<>();

  private InterceptorClass(Class<?> type, List<Invoker> aroundInvoke) {
    this.type = type;
    this.aroundInvoke = aroundInvoke;
    for (Annotation binding : Bindings.on(type).all()) {
      bindings.put(binding, Annotations.nonbinding(binding.annotationType()));
    }
    // One that only comes with another of these does nothing where it stands alone.
    for (Annotation annotation : Annotations.on(type)) {
      if (Bindings.isBinding(annotation.annotationType())) {
        bindingTypes.add(annotation.annotationType());
      }
    }
  }

  /** Throws a {@link WiringException} if the class is not a sound interceptor. */
  static InterceptorClass read(Class<?> type) {
    List<Invoker> invokers = new ArrayList<>();
    Set<Class<?>> owners = new HashSet<>();
    for (Method method : new Methods(type).inEffect()) {
      refuseOtherKinds(method);
      if (method.isAnnotationPresent(AroundInvoke.class)) {
        if (!owners.add(method.getDeclaringClass())) {
          throw unusable(
              name(method.getDeclaringClass()) + " has more than one @AroundInvoke method.",
              "Keep one, and move the others to interceptors of their own.");
        }
        // A superclass's method runs outside its subclass's.
        invokers.add(0, invoker(method));
      }
    }
    if (invokers.isEmpty()) {
      throw unusable(
          "The interceptor " + name(type) + " has no @AroundInvoke method.",
          "Add one: @AroundInvoke Object around(InvocationContext call) throws Exception.");
    }
    return new InterceptorClass(type, invokers);
  }

  private static void refuseOtherKinds(Method method) {
    for (Annotation mark : method.getAnnotations()) {
      boolean lifeCycle = mark instanceof PostConstruct || mark instanceof PreDestroy;
      if (mark instanceof AroundConstruct
          || mark instanceof AroundTimeout
          || (lifeCycle && method.getParameterCount() > 0)) {
        throw unusable(
            name(mark) + " on " + name(method) + " would never run: only calls are intercepted.",
            "Remove it. For an object's life cycle, use configure() or onClose() on its binding.");
      }
    }
    for (Annotation binding : Bindings.on(method).all()) {
      throw unusable(
          name(binding) + " on " + name(method) + " cannot take effect: it is in an interceptor.",
          "Move the method to a class that the interceptor injects.");
    }
  }

  private static Invoker invoker(Method method) {
    if (Modifier.isStatic(method.getModifiers())
        || method.getReturnType() != Object.class
        || !List.of(method.getParameterTypes()).equals(List.of(InvocationContext.class))) {
      throw unusable(
          name(method) + " has the wrong form for @AroundInvoke.",
          "Make it an instance method that takes an InvocationContext and returns Object.");
    }
    if (!method.trySetAccessible()) {
      throw Problems.closedPackage(method.getDeclaringClass());
    }
    try {
      return Invoker.of(MethodHandles.lookup().unreflect(method));
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static WiringException unusable(String claim, String fix) {
    return Problems.thrown(Problems.UNUSABLE, claim, fix);
  }

  void requireBinding() {
    if (bindingTypes.isEmpty()) {
      throw unusable(
          "The interceptor " + name(type) + " has no binding annotation, so it would never run.",
          "Give it an annotation that has @InterceptorBinding and @Retention(RUNTIME), or list it"
              + " in Interceptors.where.");
    }
  }

  Class<?> type() {
    return type;
  }

  /** Outermost first. Each takes the interceptor and the call. */
  List<Invoker> aroundInvoke() {
    return aroundInvoke;
  }

  Set<Class<? extends Annotation>> bindingTypes() {
    return bindingTypes;
  }

  /** Lower runs further out. */
  long rank() {
    Priority priority = type.getAnnotation(Priority.class);
    return priority == null ? Long.MAX_VALUE : priority.value();
  }

  boolean asksFor(Annotation binding) {
    return bindings.entrySet().stream()
        .anyMatch(own -> Bindings.agree(own.getKey(), binding, own.getValue()));
  }

  boolean isBoundBy(Bindings present) {
    return bindings.entrySet().stream()
        .allMatch(
            own ->
                present.all().stream()
                    .anyMatch(binding -> Bindings.agree(own.getKey(), binding, own.getValue())));
  }
}
