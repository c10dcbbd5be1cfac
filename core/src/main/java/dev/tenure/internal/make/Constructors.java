package dev.tenure.internal.make;

import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Decides whether a class can be constructed, and by which constructor. */
public final class Constructors {
  private Constructors() {}

  public static boolean isConcrete(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers()) && !type.isEnum();
  }

  public static boolean hasInjectConstructor(Class<?> type) throws Unusable {
    return !marked(type.getDeclaredConstructors()).isEmpty();
  }

  /** Tells whether a class's only constructor takes nothing, and is as visible as the class. */
  public static boolean hasOnlyDefaultConstructor(Class<?> type) {
    List<Constructor<?>> all = written(type.getDeclaredConstructors());
    return all.size() == 1
        && all.get(0).getParameterCount() == 0
        && (!Modifier.isPrivate(all.get(0).getModifiers())
            || Modifier.isPrivate(type.getModifiers()))
        && !needsEnclosingState(type);
  }

  /** Leaves out those that a compiler adds, as Kotlin's does for default values. */
  private static List<Constructor<?>> written(Constructor<?>[] all) {
    List<Constructor<?>> written = new ArrayList<>();
    for (Constructor<?> constructor : all) {
      if (!constructor.isSynthetic()) {
        written.add(constructor);
      }
    }
    return written;
  }

  static Constructor<?> choose(Class<?> type) throws Unusable {
    if (!isConcrete(type)) {
      String what =
          type.isInterface()
              ? "an interface"
              : type.isEnum() ? "an enum" : type.isArray() ? "an array" : "abstract";
      throw new Unusable(
          Types.name(type) + " is " + what + ", so it cannot be constructed.",
          "Bind it with to, toInstance or toFactory.");
    }
    if (needsEnclosingState(type)) {
      throw new Unusable(
          Types.name(type)
              + " is an inner class, so it needs the code around it to be constructed.",
          "Make it a static nested or top-level class, or bind it with toFactory.");
    }
    Constructor<?>[] all = type.getDeclaredConstructors();
    if (all.length == 1) {
      return all[0];
    }
    List<Constructor<?>> marked = marked(all);
    List<Constructor<?>> candidates = marked.isEmpty() ? written(all) : marked;
    Constructor<?> chosen =
        candidates.size() == 1 ? candidates.get(0) : Kotlin.withDefaults(type, candidates);
    if (chosen != null) {
      return chosen;
    }
    throw marked.isEmpty()
        ? new Unusable(
            Types.name(type) + " has " + all.length + " constructors, and none has @Inject.",
            "Put @Inject on one of them, or bind it with toFactory.")
        : new Unusable(
            Types.name(type) + " has " + marked.size() + " constructors with @Inject.",
            "Keep @Inject on one of them.");
  }

  private static List<Constructor<?>> marked(Constructor<?>[] all) throws Unusable {
    List<Constructor<?>> marked = new ArrayList<>();
    for (Constructor<?> constructor : all) {
      if (Mark.INJECT.isOn(constructor)) {
        marked.add(constructor);
      }
    }
    return marked;
  }

  private static boolean needsEnclosingState(Class<?> type) {
    if (Modifier.isStatic(type.getModifiers()) || type.getEnclosingClass() == null) {
      return false;
    }
    Method around = type.getEnclosingMethod();
    if (around == null || !Modifier.isStatic(around.getModifiers())) {
      return true;
    }
    for (Field field : type.getDeclaredFields()) {
      if (field.isSynthetic() && !Modifier.isStatic(field.getModifiers())) {
        return true;
      }
    }
    return false;
  }
}
