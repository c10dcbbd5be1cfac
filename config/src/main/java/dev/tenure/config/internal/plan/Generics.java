package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import java.lang.reflect.Executable;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arithmetic on types that {@link Key} does not offer. */
public final class Generics {
  private Generics() {}

  /** Returns a type's class; a primitive stays one. */
  public static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    } else if (type instanceof ParameterizedType generic) {
      return raw(generic.getRawType());
    } else if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    } else if (type instanceof TypeVariable<?> variable) {
      return raw(variable.getBounds()[0]);
    }
    return raw(((WildcardType) type).getUpperBounds()[0]);
  }

  public static Type boxed(Type type) {
    return Key.of(type).type();
  }

  public static String name(Type type) {
    return type instanceof Class<?> plain ? plain.getSimpleName() : Key.of(type).toString();
  }

  /** Returns a member's declared type as seen from {@code owner}, erased if that leaves it open. */
  public static Type member(Type owner, Type declared) {
    Type resolved = Key.of(owner).memberType(declared);
    if (hasVariable(resolved)) {
      return raw(resolved);
    }
    return resolved instanceof WildcardType ? boxed(resolved) : resolved;
  }

  public static List<Type> parameters(Type owner, Executable executable) {
    return Arrays.stream(executable.getParameters())
        .map(p -> member(owner, p.getParameterizedType()))
        .toList();
  }

  /** Returns the types written inside a type. */
  public static List<Type> parts(Type type) {
    if (type instanceof ParameterizedType generic) {
      return List.of(generic.getActualTypeArguments());
    } else if (type instanceof GenericArrayType array) {
      return List.of(array.getGenericComponentType());
    } else if (type instanceof WildcardType wildcard) {
      return Stream.of(wildcard.getUpperBounds(), wildcard.getLowerBounds())
          .flatMap(Stream::of)
          .toList();
    }
    return type instanceof Class<?> plain && plain.isArray()
        ? List.of(plain.getComponentType())
        : List.of();
  }

  public static boolean hasVariable(Type type) {
    return type instanceof TypeVariable || parts(type).stream().anyMatch(Generics::hasVariable);
  }

  /** Returns a type and all its supertypes, with the arguments that it gives them. */
  static Set<Type> supertypes(Type type) {
    Set<Type> all = new LinkedHashSet<>(List.of(type));
    List<Type> parents = new ArrayList<>(List.of(raw(type).getGenericInterfaces()));
    Optional.ofNullable(raw(type).getGenericSuperclass()).ifPresent(parents::add);
    parents.forEach(parent -> all.addAll(supertypes(member(type, parent))));
    return all;
  }

  /** Returns {@code parent} with the arguments that {@code type} gives it, if it is a parent. */
  static Type asSupertype(Type type, Class<?> parent) {
    return supertypes(type).stream().filter(t -> raw(t) == parent).findFirst().orElse(parent);
  }

  /** Tells whether a {@code from} can be passed as a {@code to}, with boxing. Raw types fit. */
  public static boolean isAssignable(Type to, Type from) {
    if (!raw(boxed(to)).isAssignableFrom(raw(boxed(from)))) {
      return false;
    }
    if (to instanceof ParameterizedType
        && asSupertype(boxed(from), raw(to)) instanceof ParameterizedType given) {
      for (int i = 0; i < parts(to).size(); i++) {
        if (!contains(parts(to).get(i), parts(given).get(i))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean contains(Type wanted, Type given) {
    if (wanted.equals(given) || !(wanted instanceof WildcardType wildcard)) {
      return wanted.equals(given);
    }
    return isAssignable(wildcard.getUpperBounds()[0], given)
        && Stream.of(wildcard.getLowerBounds()).allMatch(lower -> isAssignable(given, lower));
  }

  public static Type parameterized(Class<?> raw, List<Type> arguments) {
    return arguments.isEmpty() ? raw : new Parameterized(raw, List.copyOf(arguments));
  }

  /** Equal to the JDK's own, as the interface demands. */
  private record Parameterized(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return raw.getDeclaringClass();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ParameterizedType that
          && raw.equals(that.getRawType())
          && Objects.equals(getOwnerType(), that.getOwnerType())
          && arguments.equals(parts(that));
    }

    @Override
    public int hashCode() {
      return arguments.hashCode() ^ Objects.hashCode(getOwnerType()) ^ raw.hashCode();
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(Type::getTypeName)
          .collect(Collectors.joining(", ", raw.getName() + "<", ">"));
    }
  }
}
