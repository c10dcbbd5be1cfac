package dev.tenure.internal.reflect;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Arithmetic on generic types. */
public final class Types {
  private static final List<Class<?>> WIDENING =
      List.of(byte.class, short.class, int.class, long.class, float.class, double.class);
  private static final List<Class<?>> WRAPPERS =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

  private Types() {}

  /** Boxes a primitive, and refuses a type that no object can be found by. */
  public static Type forKey(Type type) {
    if (Objects.requireNonNull(type, "type") instanceof Class<?> plain) {
      return plain.isPrimitive() ? MethodType.methodType(plain).wrap().returnType() : plain;
    }
    if (hasVariable(type)) {
      throw new IllegalArgumentException(
          name(type) + " has a type variable, so it cannot be a key.");
    }
    return upperBound(type);
  }

  public static Type parameterized(Class<?> raw, Type... arguments) {
    return new GenericTypes.Parameterized(raw, raw.getDeclaringClass(), arguments);
  }

  public static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    } else if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    } else if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    } else if (type instanceof TypeVariable<?> variable) {
      return raw(variable.getBounds()[0]);
    }
    return raw(upperBound(type));
  }

  public static boolean hasVariable(Type type) {
    for (Type part : parts(type)) {
      if (hasVariable(part)) {
        return true;
      }
    }
    return type instanceof TypeVariable<?>;
  }

  /** Counts the types written in a type: 1 for {@code String}, 3 for {@code Map<K, V>}. */
  public static int size(Type type) {
    int size = 1;
    for (Type part : parts(type)) {
      size += size(part);
    }
    return size;
  }

  /** Replaces the type variables in {@code type} that {@code context} determines. */
  public static Type resolve(Type type, Type context) {
    return type instanceof Class<?>
        ? type
        : substitute(type, variable -> argumentFor(variable, context));
  }

  /**
   * Replaces the variables that stand in {@code pattern} by what stands there in {@code actual}.
   */
  public static Type infer(Type type, Type pattern, Type actual) {
    List<Type> variables = List.of(parts(pattern));
    Type[] values = parts(actual);
    return substitute(
        type,
        variable ->
            variables.contains(variable) && values.length == variables.size()
                ? values[variables.indexOf(variable)]
                : variable);
  }

  private static Type argumentFor(TypeVariable<?> variable, Type context) {
    if (variable.getGenericDeclaration() instanceof Class<?> owner
        && supertype(context, owner) instanceof ParameterizedType known) {
      return known
          .getActualTypeArguments()[Arrays.asList(owner.getTypeParameters()).indexOf(variable)];
    }
    return variable;
  }

  private static Type substitute(Type type, Function<TypeVariable<?>, Type> values) {
    if (type instanceof TypeVariable<?> variable) {
      return values.apply(variable);
    } else if (type instanceof ParameterizedType generic) {
      Type owner = generic.getOwnerType();
      return new GenericTypes.Parameterized(
          raw(generic),
          owner == null ? null : substitute(owner, values),
          substitute(generic.getActualTypeArguments(), values));
    } else if (type instanceof GenericArrayType array) {
      Type component = substitute(array.getGenericComponentType(), values);
      return component instanceof Class<?> plain
          ? plain.arrayType()
          : new GenericTypes.ArrayOf(component);
    } else if (type instanceof WildcardType wildcard) {
      return new GenericTypes.Wildcard(
          substitute(wildcard.getUpperBounds(), values),
          substitute(wildcard.getLowerBounds(), values));
    }
    return type;
  }

  private static Type[] substitute(Type[] types, Function<TypeVariable<?>, Type> values) {
    Type[] replaced = new Type[types.length];
    for (int i = 0; i < types.length; i++) {
      replaced[i] = substitute(types[i], values);
    }
    return replaced;
  }

  /** Returns {@code type} and all its classes and interfaces, with their type arguments. */
  public static Set<Type> supertypes(Type type) {
    Set<Type> all = new LinkedHashSet<>();
    all.add(type);
    for (Type parent : parents(raw(type))) {
      all.addAll(supertypes(resolve(parent, type)));
    }
    return all;
  }

  /** Tells whether a {@code from} can be used as a {@code to}. Unknown arguments fit any. */
  public static boolean isAssignable(Type to, Type from) {
    if (!raw(to).isAssignableFrom(raw(from))) {
      return false;
    }
    if (to instanceof ParameterizedType wanted
        && supertype(from, raw(to)) instanceof ParameterizedType given) {
      Type[] wantedArguments = wanted.getActualTypeArguments();
      Type[] givenArguments = given.getActualTypeArguments();
      for (int i = 0; i < wantedArguments.length; i++) {
        if (!contains(wantedArguments[i], givenArguments[i])) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Tells whether reflection would pass a value as a parameter, widening a primitive if need be.
   */
  public static boolean accepts(Class<?> parameter, @Nullable Object value) {
    if (!parameter.isPrimitive()) {
      return value == null || parameter.isInstance(value);
    } else if (value instanceof Boolean || parameter == boolean.class) {
      return value instanceof Boolean && parameter == boolean.class;
    } else if (value instanceof Character) {
      return parameter == char.class || WIDENING.indexOf(parameter) >= WIDENING.indexOf(int.class);
    }
    int from = value == null ? -1 : WRAPPERS.indexOf(value.getClass());
    return from >= 0 && from <= WIDENING.indexOf(parameter);
  }

  /** Returns the type as source code would write it, without packages. */
  public static String name(Type type) {
    if (type instanceof Class<?> plain) {
      return plain.isAnonymousClass() ? plain.getName() : plain.getSimpleName();
    } else if (type instanceof ParameterizedType generic) {
      return name(raw(generic)) + "<" + names(generic.getActualTypeArguments()) + ">";
    } else if (type instanceof GenericArrayType array) {
      return name(array.getGenericComponentType()) + "[]";
    } else if (type instanceof WildcardType wildcard) {
      if (wildcard.getLowerBounds().length > 0) {
        return "? super " + name(wildcard.getLowerBounds()[0]);
      }
      return upperBound(type) == Object.class ? "?" : "? extends " + name(upperBound(type));
    }
    return type.getTypeName();
  }

  public static String names(Type[] types) {
    StringJoiner names = new StringJoiner(", ");
    for (Type type : types) {
      names.add(name(type));
    }
    return names.toString();
  }

  private static boolean contains(Type wanted, Type given) {
    if (hasVariable(given)) {
      return true;
    }
    if (wanted instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return isAssignable(upperBound(wanted), upperBound(given))
          && (lower.length == 0 || isAssignable(given, lower[0]));
    }
    return wanted.equals(given);
  }

  private static Type upperBound(Type type) {
    return type instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : type;
  }

  private static @Nullable Type supertype(Type type, Class<?> wanted) {
    if (raw(type) == wanted) {
      return type;
    }
    for (Type parent : parents(raw(type))) {
      if (wanted.isAssignableFrom(raw(parent))) {
        return supertype(resolve(parent, type), wanted);
      }
    }
    return null;
  }

  private static List<Type> parents(Class<?> type) {
    List<Type> parents = new ArrayList<>(Arrays.asList(type.getGenericInterfaces()));
    if (type.getGenericSuperclass() != null) {
      parents.add(0, type.getGenericSuperclass());
    }
    return parents;
  }

  private static Type[] parts(Type type) {
    if (type instanceof ParameterizedType generic) {
      return generic.getActualTypeArguments();
    } else if (type instanceof GenericArrayType array) {
      return new Type[] {array.getGenericComponentType()};
    } else if (type instanceof WildcardType wildcard) {
      return wildcard.getLowerBounds().length > 0
          ? wildcard.getLowerBounds()
          : wildcard.getUpperBounds();
    }
    return new Type[0];
  }
}
