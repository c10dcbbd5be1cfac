package dev.tenure.servlet.internal.session;

import dev.tenure.Problem;
import jakarta.inject.Inject;
import java.io.Externalizable;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what would keep a class of session state from being stored, by its declared types. */
final class Storability {
  private final Class<?> state;
  private final String place;
  private final Set<Class<?>> seen = new HashSet<>();
  private final List<Problem> problems = new ArrayList<>();

  private Storability(Class<?> state, String place) {
    this.state = state;
    this.place = place;
  }

  static List<Problem> check(Class<?> state, String place) {
    Storability check = new Storability(state, place);
    if (!Serializable.class.isAssignableFrom(state)) {
      check.report("it is not Serializable", "Let it implement Serializable.");
    } else if (Modifier.isAbstract(state.getModifiers())
        || Stream.of(state.getDeclaredConstructors())
            .noneMatch(each -> each.getParameterCount() == 0 && each.trySetAccessible())) {
      check.report(
          "it has no constructor without parameters that Tenure may call",
          "Make it a static class with such a constructor.");
    } else {
      check.visitFields(state);
    }
    return check.problems;
  }

  private void visitFields(Class<?> type) {
    for (Class<?> owner = type;
        owner != null && !isTheJdks(owner) && seen.add(owner);
        owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        visit(field);
      }
    }
  }

  private void visit(Field field) {
    Class<?> owner = field.getDeclaringClass();
    String name = owner.getSimpleName() + "." + field.getName();
    if (Modifier.isStatic(field.getModifiers())) {
      return;
    }
    if (field.isAnnotationPresent(Inject.class)) {
      report("nothing would inject " + name, "Give the dependency to the methods that need it.");
    } else if (Modifier.isTransient(field.getModifiers()) || writesItself(owner)) {
      return;
    } else if (!Serializable.class.isAssignableFrom(owner)) {
      report(
          name + " would be lost, since its class is not Serializable",
          "Let " + owner.getSimpleName() + " implement Serializable, or mark the field transient.");
    } else {
      visit(field.getGenericType(), name);
    }
  }

  private void visit(Type type, String field) {
    if (type instanceof ParameterizedType generic) {
      visit(generic.getRawType(), field);
      Class<?> raw = (Class<?>) generic.getRawType();
      if (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)) {
        Stream.of(generic.getActualTypeArguments()).forEach(element -> visit(element, field));
      }
    } else if (type instanceof WildcardType wildcard) {
      visit(wildcard.getUpperBounds()[0], field);
    } else if (type instanceof Class<?> plain && plain.isArray()) {
      visit(plain.getComponentType(), field);
    } else if (type instanceof Class<?> plain && Serializable.class.isAssignableFrom(plain)) {
      if (!plain.isEnum()) {
        visitFields(plain);
      }
    } else if (type instanceof Class<?> plain
        && plain != Object.class
        && !Modifier.isAbstract(plain.getModifiers())) {
      report(
          field + " holds a " + plain.getSimpleName() + ", which is not Serializable",
          "Hold a Serializable value such as an id, or mark the field transient.");
    }
  }

  private static boolean isTheJdks(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static boolean writesItself(Class<?> type) {
    return Externalizable.class.isAssignableFrom(type)
        || Stream.of(type.getDeclaredMethods())
            .map(Method::getName)
            .anyMatch(Set.of("writeObject", "writeReplace")::contains);
  }

  private void report(String reason, String fix) {
    problems.add(
        new Problem(
            "session-state",
            state.getSimpleName() + " cannot be kept in a session: " + reason + ".",
            List.of("declared at " + place),
            fix));
  }
}
