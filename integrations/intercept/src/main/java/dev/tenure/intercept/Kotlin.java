package dev.tenure.intercept;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

/** Recognises what the Kotlin compiler makes of functions and properties. */
final class Kotlin {
  private Kotlin() {}

  /** A shorter form from {@code @JvmOverloads} is final, and only calls the full one. */
  static boolean isShortOverload(Method method) {
    return Modifier.isFinal(method.getModifiers())
        && Annotations.isMarked(method, "JvmOverloads")
        && Stream.of(method.getDeclaringClass().getDeclaredMethods())
            .anyMatch(
                full ->
                    full.getName().equals(method.getName())
                        && full.getParameterCount() > method.getParameterCount()
                        && Bindings.on(full).equals(Bindings.on(method))
                        && Annotations.isMarked(full, "JvmOverloads"));
  }

  /** A property's annotations are kept on a method that nothing calls. */
  static boolean holdsAPropertysAnnotations(Method method) {
    return method.isSynthetic() && method.getName().endsWith("$annotations");
  }

  static boolean isSuspending(Method method) {
    Class<?>[] types = method.getParameterTypes();
    return types.length > 0
        && types[types.length - 1].getName().equals("kotlin.coroutines.Continuation");
  }
}
