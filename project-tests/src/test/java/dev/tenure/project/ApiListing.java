package dev.tenure.project;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A library's public API, one promise a line, so that a break is always a line that is gone. */
final class ApiListing {
  private final Set<String> lines = new TreeSet<>();

  private ApiListing() {}

  static List<String> of(String library) throws IOException, ClassNotFoundException {
    String exported = Project.packageOf(library);
    Path folder = Project.classesOf(library).resolve(exported.replace('.', '/'));
    ApiListing listing = new ApiListing();
    for (Path file : Project.files(folder, ".class")) {
      if (file.getParent().equals(folder)) {
        Class<?> type =
            Class.forName(exported + "." + file.getFileName().toString().replace(".class", ""));
        if (isVisible(type)) {
          listing.add(type);
        }
      }
    }
    return listing.lines.stream()
        .map(line -> line.replaceAll("\\bjava\\.lang\\.(?=[A-Z])", ""))
        .toList();
  }

  private void add(Class<?> type) {
    // Later JDKs also write "sealed" here, for an enum whose constants have bodies.
    note(type, type.toGenericString().replace("sealed enum", "enum"));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> note(type, "is a " + parent.getTypeName()));
    for (Annotation annotation : type.getAnnotations()) {
      note(type, annotation.toString().replace("{", "").replace("}", ""));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      member(type, constructor.getModifiers(), constructor.toGenericString());
    }
    for (Field field : type.getDeclaredFields()) {
      member(type, field.getModifiers(), field.toGenericString());
    }
    List<String> toImplement = new ArrayList<>();
    for (Method method : type.getDeclaredMethods()) {
      if (!method.isSynthetic()) {
        Object fallback = method.getDefaultValue();
        member(
            type,
            method.getModifiers(),
            method.toGenericString()
                + (fallback == null
                    ? ""
                    : " default " + Arrays.deepToString(new Object[] {fallback})));
        if (Modifier.isAbstract(method.getModifiers()) && fallback == null) {
          toImplement.add(method.getName());
        }
      }
    }
    // Where users write the implementation, one more abstract method is a break too.
    if (!toImplement.isEmpty() && isImplementedByUsers(type)) {
      note(type, "users provide exactly " + toImplement.stream().sorted().toList());
    }
  }

  private static boolean isImplementedByUsers(Class<?> type) {
    return !type.isInterface()
        || type.isAnnotation()
        || type.isAnnotationPresent(FunctionalInterface.class)
        || Set.of("Router", "RequestListener", "Subclasser").contains(type.getSimpleName());
  }

  private void member(Class<?> type, int modifiers, String signature) {
    if (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)) {
      note(type, signature.replace(" " + type.getName() + ".", " "));
    }
  }

  private void note(Class<?> type, String promise) {
    lines.add(type.getName().substring(type.getPackageName().length() + 1) + ": " + promise);
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getDeclaringClass() == null || isVisible(type.getDeclaringClass()));
  }
}
