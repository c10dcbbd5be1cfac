package dev.tenure.websocket.internal;

import dev.tenure.Key;
import jakarta.inject.Inject;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Questions about a user's classes. */
final class Classes {
  private Classes() {}

  static String name(Class<?> type) {
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }

  static String name(Method method) {
    return name(method.getDeclaringClass()) + "." + method.getName();
  }

  static boolean isPublicAndConcrete(Class<?> type) {
    return Modifier.isPublic(type.getModifiers()) && !Modifier.isAbstract(type.getModifiers());
  }

  /** Tells whether a class has a version of its own of a public method of {@code base}. */
  static boolean overrides(Class<?> type, Class<?> base, String name, Class<?>... parameters) {
    try {
      return type.getMethod(name, parameters).getDeclaringClass() != base;
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(base + " has no method " + name + ".", e);
    }
  }

  static boolean asksForInjection(Class<?> type) {
    return hierarchy(type)
        .flatMap(
            c ->
                Stream.<AnnotatedElement[]>of(
                    c.getDeclaredConstructors(), c.getDeclaredFields(), c.getDeclaredMethods()))
        .flatMap(Stream::of)
        .anyMatch(member -> member.isAnnotationPresent(Inject.class));
  }

  /** Returns the annotated methods by name, own and inherited, and each signature once. */
  static List<Method> methodsWith(Class<? extends Annotation> annotation, Class<?> type) {
    Map<List<Object>, Method> bySignature = new LinkedHashMap<>();
    Key<?> owner = Key.of(type);
    Stream.concat(
            hierarchy(type).flatMap(c -> Stream.of(c.getDeclaredMethods())),
            Stream.of(type.getMethods()))
        .filter(method -> !method.isSynthetic() && method.isAnnotationPresent(annotation))
        .forEach(
            method -> {
              List<Type> parameters =
                  Stream.of(method.getGenericParameterTypes()).map(owner::memberType).toList();
              bySignature.putIfAbsent(List.of(method.getName(), parameters), method);
            });
    return bySignature.values().stream().sorted(Comparator.comparing(Method::getName)).toList();
  }

  /** Returns what {@code type} gives for the one type parameter of a supertype, or else Object. */
  static Class<?> argument(Class<?> type, Class<?> generic) {
    return resolve(type, generic.getTypeParameters()[0], Object.class);
  }

  /** Returns the class that a type in a member's declaration has in {@code owner}. */
  static Class<?> resolve(Class<?> owner, Type declared, Class<?> erased) {
    Type type = Key.of(owner).memberType(declared);
    if (type instanceof ParameterizedType parameterized) {
      return (Class<?>) parameterized.getRawType();
    }
    return type instanceof Class<?> plain ? plain : erased;
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  static Stream<Class<?>> hierarchy(Class<?> type) {
    return Stream.<Class<?>>iterate(
        type, c -> c != null && c != Object.class, Class::getSuperclass);
  }
}
