package dev.tenure.intercept;

import dev.tenure.Key;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods written in a class and its supertypes, and which of them overrides which. */
final class Methods {
  /** Why a subclass cannot override a method. */
  record Obstacle(String why, String fix) {}

  private final Class<?> type;
  private final List<Class<?>> supertypes;

  /** For each method, the one that a call of it runs. */
  private final Map<Method, Method> implementations = new LinkedHashMap<>();

  Methods(Class<?> type) {
    this.type = type;
    this.supertypes = supertypesOf(type);
    Map<String, List<Method>> byName = new HashMap<>();
    for (Class<?> level : supertypes) {
      for (Method method : written(level)) {
        List<Method> lower = byName.computeIfAbsent(method.getName(), unused -> new ArrayList<>());
        Method overrider =
            lower.stream().filter(each -> overrides(each, method)).findFirst().orElse(null);
        implementations.put(method, overrider == null ? method : implementation(overrider));
        lower.add(method);
      }
      // Kotlin's collections have these. What is above one can no longer be overridden.
      for (Method method : level.getDeclaredMethods()) {
        if (method.isBridge() && Modifier.isFinal(method.getModifiers())) {
          byName.computeIfAbsent(method.getName(), unused -> new ArrayList<>()).add(method);
        }
      }
    }
  }

  /** Returns the class, its superclasses, then its interfaces. */
  static List<Class<?>> supertypesOf(Class<?> type) {
    List<Class<?>> found = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      found.add(level);
    }
    List.copyOf(found).forEach(level -> addInterfaces(level, found));
    return found;
  }

  /** Keeps each interface behind those that extend it, by moving it to the end when it is met. */
  private static void addInterfaces(Class<?> level, List<Class<?>> found) {
    for (Class<?> parent : level.getInterfaces()) {
      found.remove(parent);
      found.add(parent);
      addInterfaces(parent, found);
    }
  }

  /** Sorted, since reflection promises no order. */
  private static List<Method> written(Class<?> level) {
    return Stream.of(level.getDeclaredMethods())
        .filter(method -> !method.isSynthetic() && !method.isBridge())
        .sorted(
            Comparator.comparing(Method::getName)
                .thenComparing(method -> Arrays.toString(method.getParameterTypes())))
        .toList();
  }

  Class<?> type() {
    return type;
  }

  List<Class<?>> supertypes() {
    return supertypes;
  }

  /** All methods, the overridden ones too, in the order of {@link #supertypes}. */
  Set<Method> all() {
    return implementations.keySet();
  }

  Method implementation(Method method) {
    return implementations.getOrDefault(method, method);
  }

  boolean isOverridden(Method method) {
    return !implementation(method).equals(method);
  }

  /** Those that are not overridden. */
  List<Method> inEffect() {
    return all().stream().filter(each -> !isOverridden(each)).toList();
  }

  @Nullable Obstacle obstacle(Method method) {
    int modifiers = method.getModifiers();
    if (Modifier.isPrivate(modifiers)) {
      return new Obstacle("is private", "Make it package-private, protected or public.");
    } else if (Modifier.isStatic(modifiers)) {
      return new Obstacle("is static", "Remove static.");
    } else if (Modifier.isFinal(modifiers)) {
      return new Obstacle("is final", "Remove final; in Kotlin, add open.");
    } else if (!isVisible(method)) {
      return new Obstacle(
          "is package-private, in another package or class loader than " + Problems.name(type),
          "Make it protected or public.");
    } else if (method.getName().equals("finalize") && method.getParameterCount() == 0) {
      return new Obstacle("is a finalizer", "Move its work to another method.");
    }
    return Stream.concat(Stream.of(method.getReturnType()), Stream.of(method.getParameterTypes()))
        .filter(named -> !isVisible(named.getModifiers(), named, type))
        .findFirst()
        .map(
            hidden ->
                new Obstacle(
                    "uses " + Problems.name(hidden) + ", which is not visible to a subclass",
                    "Make that type public."))
        .orElse(null);
  }

  /** Whether the class can see a method that is not private. */
  boolean isVisible(Method method) {
    return isVisible(method.getModifiers(), method.getDeclaringClass(), type);
  }

  private static boolean isVisible(int modifiers, Class<?> owner, Class<?> from) {
    return Modifier.isPublic(modifiers)
        || Modifier.isProtected(modifiers)
        || (owner.getPackageName().equals(from.getPackageName())
            && Objects.equals(owner.getClassLoader(), from.getClassLoader()));
  }

  private boolean overrides(Method lower, Method upper) {
    return lower.getDeclaringClass() != upper.getDeclaringClass()
        && lower.getParameterCount() == upper.getParameterCount()
        && isVirtual(lower)
        && isVirtual(upper)
        && isVisible(upper.getModifiers(), upper.getDeclaringClass(), lower.getDeclaringClass())
        && (Arrays.equals(lower.getParameterTypes(), upper.getParameterTypes())
            || supertypes.stream().anyMatch(level -> meetIn(level, lower, upper)));
  }

  /** An override holds from the class where the two have one signature, whatever comes below. */
  private static boolean meetIn(Class<?> level, Method lower, Method upper) {
    return lower.getDeclaringClass().isAssignableFrom(level)
        && upper.getDeclaringClass().isAssignableFrom(level)
        && parameters(lower, level).equals(parameters(upper, level));
  }

  static boolean isOfTheJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static boolean isVirtual(Method method) {
    return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0;
  }

  /** Returns the erased parameter types that the method has as a member of a class. */
  private static List<Class<?>> parameters(Method method, Class<?> level) {
    return Stream.of(method.getGenericParameterTypes())
        .<Class<?>>map(declared -> erase(declared, level))
        .toList();
  }

  private static Class<?> erase(Type declared, Class<?> level) {
    Type resolved = Key.of(level).memberType(declared);
    if (resolved instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    } else if (resolved instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType(), level).arrayType();
    } else if (resolved instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0], level);
    } else if (resolved instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0], level);
    }
    return (Class<?>) resolved;
  }
}
