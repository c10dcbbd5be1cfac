package dev.tenure.servlet.internal.convert;

import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;

/** Looks inside reflected types. */
public final class GenericType {
  private GenericType() {}

  /** Returns the class of a type, or {@code Object} if it has none. */
  public static Class<?> raw(Type type) {
    return raw(type, Object.class);
  }

  /** Returns the class of a type, or {@code otherwise} for a variable or a generic array. */
  public static Class<?> raw(Type type, Class<?> otherwise) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    return type instanceof Class<?> plain ? plain : otherwise;
  }

  /** Returns a primitive's wrapper, or any other class itself. */
  public static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** Returns an array's component, the first type argument, or {@code Object} if there is none. */
  public static Type element(Type type) {
    if (type instanceof Class<?> plain && plain.isArray()) {
      return plain.getComponentType();
    }
    Type element =
        type instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()[0]
            : Object.class;
    return element instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : element;
  }

  /** Returns a type as source code with imports spells it. */
  public static String name(Type type) {
    return type.getTypeName().replaceAll("[\\w.$]*[.$]\\d*", "");
  }
}
