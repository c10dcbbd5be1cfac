package dev.tenure.config.internal.plan;

import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.parse.Spelling;
import jakarta.inject.Inject;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists a class's constructors and methods, in an order that is the same on every JVM. */
public final class Members {
  private static final Comparator<Executable> ORDER =
      Comparator.comparingInt(Executable::getParameterCount)
          .thenComparing(Members::describe)
          .thenComparing(Executable::toString);

  private Members() {}

  /** Returns the constructors that are not private, or that have {@code @Inject}. */
  static List<Executable> constructors(Class<?> type, Site site) throws Mistake {
    String name = type.getSimpleName();
    if (Modifier.isAbstract(type.getModifiers()) || type.isEnum()) {
      String kind = type.isInterface() ? "an interface" : type.isEnum() ? "an enum" : "abstract";
      throw site.mistake(
          "unusable",
          name + " is " + kind + ", so it cannot be constructed.",
          "Name a concrete class, or add a factory.");
    } else if (type.getEnclosingClass() != null && !Modifier.isStatic(type.getModifiers())) {
      throw site.mistake("unusable", name + " is an inner class.", "Make it static.");
    }
    List<Executable> found =
        Stream.<Executable>of(type.getDeclaredConstructors())
            .filter(c -> isOffered(c) || c.isAnnotationPresent(Inject.class))
            .sorted(ORDER)
            .toList();
    if (found.isEmpty()) {
      throw site.mistake(
          "unusable",
          name + " has only private constructors.",
          "Name one of its static methods as the factory.");
    }
    return found;
  }

  /** Returns the static or the instance methods of a name, or says why there are none. */
  static List<Executable> methods(Type owner, String name, boolean statics, Site site)
      throws Mistake {
    List<Method> all = methods(owner);
    List<Executable> found =
        all.stream()
            .filter(m -> m.getName().equals(name) && isStatic(m) == statics)
            .sorted(ORDER)
            .collect(Collectors.toList());
    if (!found.isEmpty()) {
      return found;
    }
    String type = Generics.name(owner);
    String fix;
    if (all.stream().anyMatch(m -> m.getName().equals(name))) {
      fix =
          statics
              ? "It is an instance method: write \"@id::" + name + "\"."
              : "It is static: write " + Generics.raw(owner).getName() + "::" + name + ".";
    } else {
      TreeSet<String> names =
          all.stream()
              .filter(m -> isStatic(m) == statics)
              .map(Method::getName)
              .collect(Collectors.toCollection(TreeSet::new));
      fix = Spelling.suggest(name, names, "Name one that is not private.");
    }
    throw site.mistake(
        "unknown-method",
        type + " has no " + (statics ? "static" : "instance") + " method " + name + ".",
        fix);
  }

  /** Returns the methods that are not private, own and inherited, without overridden ones. */
  public static List<Method> methods(Type owner) {
    Class<?> type = Generics.raw(owner);
    List<Method> all = new ArrayList<>(List.of(type.getMethods()));
    hierarchy(type)
        .filter(c -> c != Object.class)
        .forEach(c -> all.addAll(List.of(c.getDeclaredMethods())));
    all.removeIf(method -> !isOffered(method));
    Map<List<Object>, Method> distinct = new LinkedHashMap<>();
    for (Method method : all) {
      distinct.merge(
          List.of(
              method.getName(),
              Generics.parameters(owner, method).stream().map(Generics::raw).toList()),
          method,
          (a, b) ->
              a.getReturnType() != b.getReturnType()
                      && a.getReturnType().isAssignableFrom(b.getReturnType())
                  ? b
                  : a);
    }
    return List.copyOf(distinct.values());
  }

  /** Keeps only the public ones, if there are any. */
  static List<Executable> preferPublic(List<Executable> all) {
    List<Executable> open = all.stream().filter(e -> Modifier.isPublic(e.getModifiers())).toList();
    return open.isEmpty() ? all : open;
  }

  static void requireAccess(Executable executable, Site site) throws Mistake {
    if (!executable.trySetAccessible()) {
      Class<?> type = executable.getDeclaringClass();
      throw site.mistake(
          "unusable",
          describe(executable) + " cannot be called from outside " + type.getModule() + ".",
          "Add \"opens "
              + type.getPackageName()
              + ";\" to its module-info.java, or use something public.");
    }
  }

  public static boolean isStatic(Executable executable) {
    return Modifier.isStatic(executable.getModifiers());
  }

  /** Returns a signature as messages show it, such as {@code Clock.system(ZoneId)}. */
  public static String describe(Executable executable) {
    String name =
        executable.getDeclaringClass().getSimpleName()
            + (executable instanceof Method ? "." + executable.getName() : "");
    return Stream.of(executable.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  static List<String> listing(List<Executable> executables) {
    return executables.stream().map(e -> "there is " + describe(e)).toList();
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A bridge counts only where it makes public a method of a superclass that is not. */
  private static boolean isOffered(Executable executable) {
    if (executable instanceof Method method && method.isBridge()) {
      return Stream.of(method.getDeclaringClass().getDeclaredMethods())
          .noneMatch(
              m ->
                  !m.isBridge()
                      && m.getName().equals(method.getName())
                      && m.getParameterCount() == method.getParameterCount());
    }
    return !executable.isSynthetic() && !Modifier.isPrivate(executable.getModifiers());
  }

  static Stream<Class<?>> hierarchy(Class<?> type) {
    return type.getSuperclass() == null
        ? Stream.of(type)
        : Stream.concat(Stream.of(type), hierarchy(type.getSuperclass()));
  }
}
