package dev.tenure.internal.make;

import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class and its superclasses, topmost first, with Java's rules for overriding. */
public final class Hierarchy {
  private final List<Class<?>> classes = new ArrayList<>();
  private final List<Method[]> methods = new ArrayList<>();

  public Hierarchy(Class<?> type) {
    for (Class<?> c = type; c != null && !isPlatform(c); c = c.getSuperclass()) {
      classes.add(0, c);
      methods.add(0, c.getDeclaredMethods());
    }
  }

  /** The JDK's classes carry none of our annotations, and are closed to reflection. */
  public static boolean isPlatform(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  public List<Class<?>> classes() {
    return classes;
  }

  /** Returns the marked methods that are not overridden, topmost class first. */
  public List<Method> methods(Mark mark) throws Unusable {
    List<Method> found = new ArrayList<>();
    for (int level = 0; level < classes.size(); level++) {
      found.addAll(methods(level, mark));
    }
    return found;
  }

  List<Method> methods(int level, Mark mark) throws Unusable {
    List<Method> found = new ArrayList<>();
    for (Method method : methods.get(level)) {
      if (!method.isSynthetic() && mark.isOn(method) && !isOverridden(method, level)) {
        found.add(method);
      }
    }
    if (found.size() > 1) {
      // Reflection promises no order, and a run should be repeatable.
      found.sort(Comparator.comparing(Method::getName).thenComparing(Method::toString));
    }
    return found;
  }

  /** Returns the methods with a name that are not overridden, inherited public ones included. */
  static List<Method> methodsNamed(Class<?> type, String name) {
    Hierarchy hierarchy = new Hierarchy(type);
    List<Method> found = new ArrayList<>();
    for (int level = 0; level < hierarchy.classes.size(); level++) {
      for (Method method : hierarchy.methods.get(level)) {
        if (method.getName().equals(name)
            && !method.isSynthetic()
            && !hierarchy.isOverridden(method, level)) {
          found.add(method);
        }
      }
    }
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name)
          && !method.isSynthetic()
          && !hierarchy.classes.contains(method.getDeclaringClass())) {
        found.add(method);
      }
    }
    return found;
  }

  /** Returns the accessible life-cycle methods with a mark. */
  List<Method> callbacks(Mark mark) throws Unusable {
    List<Method> found = methods(mark);
    for (Method method : found) {
      if (method.getParameterCount() > 0 || Modifier.isStatic(method.getModifiers())) {
        throw new Unusable(
            Site.name(method)
                + " has @"
                + mark.simpleName()
                + ", but is static or takes parameters.",
            "Make it an instance method with no parameters.");
      }
      Access.open(method);
    }
    return found;
  }

  /** Returns the methods that have a mark, but whose last override does not. */
  public List<Method> lostByOverriding(Mark mark) {
    List<Method> lost = new ArrayList<>();
    for (int level = 0; level < classes.size() - 1; level++) {
      for (Method method : methods.get(level)) {
        Method last =
            !method.isSynthetic() && mark.isSpeltOn(method) ? lastOverride(method, level) : null;
        if (last != null && !mark.isSpeltOn(last)) {
          lost.add(method);
        }
      }
    }
    return lost;
  }

  /** Tells whether one of the classes declares an interface's method again, with a mark. */
  public boolean repeats(Method ofInterface, Mark mark) {
    Method last = lastOverride(ofInterface, -1);
    return last != null && mark.isSpeltOn(last);
  }

  private boolean isOverridden(Method method, int level) {
    return lastOverride(method, level) != null;
  }

  private @Nullable Method lastOverride(Method method, int level) {
    int modifiers = method.getModifiers();
    if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)) {
      return null;
    }
    boolean visibleEverywhere = Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    for (int below = classes.size() - 1; below > level; below--) {
      if (visibleEverywhere
          || classes.get(below).getPackageName().equals(classes.get(level).getPackageName())) {
        for (Method other : methods.get(below)) {
          if (!other.isSynthetic() && hasSameSignature(method, other)) {
            return other;
          }
        }
      }
    }
    return null;
  }

  private static boolean hasSameSignature(Method above, Method below) {
    if (!above.getName().equals(below.getName())
        || above.getParameterCount() != below.getParameterCount()) {
      return false;
    }
    Type[] declared = above.getGenericParameterTypes();
    Class<?>[] actual = below.getParameterTypes();
    for (int i = 0; i < declared.length; i++) {
      if (Types.raw(declared[i]) != actual[i]
          && Types.raw(Types.resolve(declared[i], below.getDeclaringClass())) != actual[i]) {
        return false;
      }
    }
    return true;
  }
}
