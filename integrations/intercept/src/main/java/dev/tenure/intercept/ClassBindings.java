package dev.tenure.intercept;

import jakarta.interceptor.ExcludeClassInterceptors;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which bindings each method of a class has, of its own and from the class. */
final class ClassBindings {
  private static final Set<String> CALLBACKS = Set.of("Inject", "PostConstruct", "PreDestroy");

  private final Methods methods;
  private final Bindings ofClass;
  private final Map<Method, Bindings> ofMethods = new HashMap<>();

  ClassBindings(Methods methods) {
    this.methods = methods;
    this.ofClass = Bindings.on(methods.type());
  }

  Methods methods() {
    return methods;
  }

  Bindings ofClass() {
    return ofClass;
  }

  Bindings of(Method method) {
    return ofMethods.computeIfAbsent(
        method,
        unused ->
            !ofClass.all().isEmpty() && takesFromClass(method)
                ? Bindings.on(method).overriding(ofClass)
                : Bindings.on(method));
  }

  /** A class's bindings are for its business methods, not for those that the container calls. */
  private boolean takesFromClass(Method method) {
    return Methods.isVirtual(method)
        && !method.isAnnotationPresent(ExcludeClassInterceptors.class)
        && !isDeclaredBy(Object.class, method)
        && !(AutoCloseable.class.isAssignableFrom(methods.type())
            && isDeclaredBy(AutoCloseable.class, method))
        && Stream.of(method.getAnnotations()).noneMatch(ClassBindings::marksACallback);
  }

  static boolean marksACallback(Annotation mark) {
    return CALLBACKS.contains(mark.annotationType().getSimpleName());
  }

  private static boolean isDeclaredBy(Class<?> type, Method method) {
    return Stream.of(type.getDeclaredMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }
}
