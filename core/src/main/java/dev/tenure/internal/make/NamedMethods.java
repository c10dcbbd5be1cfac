package dev.tenure.internal.make;

import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** Finds a method that is given by its name. */
public final class NamedMethods {
  private NamedMethods() {}

  /** The class to look in: a {@code Class} as the target stands for its static methods. */
  public static Class<?> classOf(Object target) {
    return target instanceof Class<?> type ? type : target.getClass();
  }

  /** Returns the one method with this name, or the one that is public, made accessible. */
  public static Method find(Object target, String name) throws Unusable {
    Class<?> type = classOf(target);
    List<Method> found = Hierarchy.methodsNamed(type, name);
    if (target instanceof Class<?>) {
      found.removeIf(method -> !Modifier.isStatic(method.getModifiers()));
    }
    if (found.isEmpty()) {
      throw new Unusable(
          Types.name(type)
              + " has no "
              + (target instanceof Class<?> ? "static " : "")
              + "method named "
              + name
              + ".",
          "Check the spelling.");
    }
    List<Method> visible =
        found.stream().filter(method -> Modifier.isPublic(method.getModifiers())).toList();
    if (found.size() > 1 && visible.size() != 1) {
      throw new Unusable(
          Types.name(type)
              + " has "
              + found.size()
              + " methods named "
              + name
              + ": "
              + String.join(", ", found.stream().map(Site::name).sorted().toList())
              + ".",
          "Rename one, or use a lambda.");
    }
    return Access.open(found.size() == 1 ? found.get(0) : visible.get(0));
  }
}
