package dev.tenure.config.internal.support;

import dev.tenure.Binder;
import dev.tenure.Key;
import jakarta.inject.Provider;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers requests for a service with a type other than the one that it is bound as. */
public final class Adapters {
  private Adapters() {}

  /** Lets an alias answer for every type that its target does. */
  public static void forward(Binder binder, String alias, String target) {
    binder.fallback(
        (key, binding) -> {
          if (!isFor(key, alias)) {
            return false;
          }
          binding.toFactory(List.of(key.named(target)), found -> found.get(0)).unowned();
          return true;
        });
  }

  /** Lets a function answer for every functional interface that it fits. */
  public static void adapt(Binder binder, Key<?> function) {
    Method method = abstractMethod(function.rawType()).orElseThrow();
    binder.fallback(
        (key, binding) -> {
          if (!isFor(key, function.name().orElseThrow()) || !fits(key, function, method)) {
            return false;
          }
          binding
              .toFactory(List.of(function), found -> implement(key.rawType(), found.get(0), method))
              .unowned();
          return true;
        });
  }

  private static boolean isFor(Key<?> key, String id) {
    return id.equals(key.name().orElse(null))
        && key.rawType() != Optional.class
        && key.rawType() != Provider.class;
  }

  /** Returns the one abstract method of a functional interface. */
  public static Optional<Method> abstractMethod(Class<?> type) {
    List<Method> methods =
        Arrays.stream(type.getMethods())
            .filter(m -> Modifier.isAbstract(m.getModifiers()))
            .filter(
                m -> Arrays.stream(Object.class.getMethods()).noneMatch(o -> sameSignature(m, o)))
            .toList();
    boolean functional =
        type.isInterface()
            && !type.isSealed()
            && !type.isAnnotation()
            && methods.stream().allMatch(m -> sameSignature(m, methods.get(0)));
    return functional ? methods.stream().findFirst() : Optional.empty();
  }

  private static boolean sameSignature(Method a, Method b) {
    return a.getName().equals(b.getName())
        && Arrays.equals(a.getParameterTypes(), b.getParameterTypes());
  }

  /** Tells whether a method of a type can stand in for the functional interface {@code shape}. */
  public static boolean fits(Key<?> shape, Key<?> owner, Method method) {
    Method wanted = abstractMethod(shape.rawType()).orElse(null);
    if (wanted == null || wanted.getParameterCount() != method.getParameterCount()) {
      return false;
    }
    for (int i = 0; i < wanted.getParameterCount(); i++) {
      Type passed = shape.memberType(wanted.getGenericParameterTypes()[i]);
      Type taken = owner.memberType(method.getGenericParameterTypes()[i]);
      if (!(passed instanceof TypeVariable)
          && !accepts(taken, method.getParameterTypes()[i], passed)) {
        return false;
      }
    }
    for (Type declared : method.getGenericExceptionTypes()) {
      Class<?> thrown = boxed(bound(owner.memberType(declared)));
      boolean unchecked =
          RuntimeException.class.isAssignableFrom(thrown) || Error.class.isAssignableFrom(thrown);
      if (!unchecked
          && Arrays.stream(wanted.getGenericExceptionTypes())
              .noneMatch(e -> accepts(shape.memberType(e), Exception.class, thrown))) {
        return false;
      }
    }
    Type result = owner.memberType(method.getGenericReturnType());
    return wanted.getReturnType() == void.class
        || (result != void.class
            && accepts(
                shape.memberType(wanted.getGenericReturnType()), wanted.getReturnType(), result));
  }

  private static boolean accepts(Type to, Class<?> erased, Type from) {
    Type taken = to instanceof TypeVariable ? erased : bound(to);
    if (taken instanceof ParameterizedType a
        && bound(from) instanceof ParameterizedType b
        && a.getRawType() == b.getRawType()) {
      for (int i = 0; i < a.getActualTypeArguments().length; i++) {
        if (a.getActualTypeArguments()[i] instanceof Class<?> exact
            && b.getActualTypeArguments()[i] instanceof Class<?> other
            && exact != other) {
          return false;
        }
      }
    }
    return boxed(taken).isAssignableFrom(boxed(bound(from)));
  }

  /** Returns what a wildcard stands for in a function, or any other type as it is. */
  public static Type bound(Type type) {
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return bound(lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0]);
    }
    return type;
  }

  private static Class<?> boxed(Type type) {
    if (type instanceof TypeVariable<?> variable) {
      return boxed(variable.getBounds()[0]);
    } else if (type instanceof ParameterizedType generic) {
      return boxed(generic.getRawType());
    }
    return type instanceof Class<?> plain ? Key.of(plain).rawType() : Object[].class;
  }

  /** Implements a functional interface by a method; the target is null for a static one. */
  public static Object implement(Class<?> shape, @Nullable Object target, Method method) {
    method.trySetAccessible();
    InvocationHandler handler =
        (proxy, called, arguments) -> {
          if (called.getDeclaringClass() == Object.class) {
            return switch (called.getName()) {
              case "equals" -> proxy == arguments[0];
              case "hashCode" -> System.identityHashCode(proxy);
              default -> shape.getSimpleName() + " by " + method.getName();
            };
          } else if (called.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, called, arguments);
          }
          try {
            return method.invoke(target, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    return Proxy.newProxyInstance(shape.getClassLoader(), new Class<?>[] {shape}, handler);
  }
}
