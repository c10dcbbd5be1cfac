package dev.tenure.jersey.internal;

import dev.tenure.Key;
import jakarta.inject.Inject;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the {@code @Inject} points of a class that {@link JerseyDialect} describes to Tenure. */
final class InjectPoints {
  private InjectPoints() {}

  /** Returns the members to inject, superclasses first, and in each class fields first. */
  static List<Member> members(Class<?> type) {
    List<Member> found = new ArrayList<>();
    Set<String> overriders = new HashSet<>();
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      List<Member> own = new ArrayList<>();
      Arrays.stream(at.getDeclaredFields()).filter(InjectPoints::isInjected).forEach(own::add);
      Set<String> declared = new HashSet<>();
      for (Method method : at.getDeclaredMethods()) {
        String signature = method.getName() + Arrays.toString(method.getParameterTypes());
        boolean overridden =
            !Modifier.isPrivate(method.getModifiers()) && overriders.contains(signature);
        declared.add(signature);
        if (!overridden && !method.isSynthetic() && isInjected(method)) {
          own.add(method);
        }
      }
      overriders.addAll(declared);
      found.addAll(0, own);
    }
    return found;
  }

  private static <M extends Member & AnnotatedElement> boolean isInjected(M member) {
    return isMarked(member)
        && !Modifier.isStatic(member.getModifiers())
        && !Points.isJerseys(member);
  }

  /** Tells whether a member has {@code @Inject}, and refuses another library's. */
  static <M extends Member & AnnotatedElement> boolean isMarked(M member) {
    Class<?> mark = Points.injectMark(member);
    if (mark != null && !member.isAnnotationPresent(Inject.class)) {
      throw JerseyDialect.unusable(
          member.getDeclaringClass().getSimpleName()
              + " is built by Jersey's rules, which do not read @"
              + mark.getName()
              + ".",
          "Import jakarta.inject.Inject instead.");
    }
    return mark != null;
  }

  static Key<?> key(Key<?> owner, Field field) {
    return key(owner, field.getGenericType(), Points.qualifiers(field));
  }

  /** As in Tenure, the qualifier may stand on a setter, or on the field of the same name. */
  static Key<?> key(Key<?> owner, Parameter parameter) {
    List<Annotation> qualifiers = Points.qualifiers(parameter);
    Executable executable = parameter.getDeclaringExecutable();
    if (qualifiers.isEmpty() && executable.getParameterCount() == 1) {
      qualifiers = Points.qualifiers(executable);
    }
    for (Field field : executable.getDeclaringClass().getDeclaredFields()) {
      if (qualifiers.isEmpty()
          && field.getName().equals(parameter.getName())
          && !isInjected(field)) {
        qualifiers = Points.qualifiers(field);
      }
    }
    return key(owner, parameter.getParameterizedType(), qualifiers);
  }

  private static Key<?> key(Key<?> owner, Type type, List<Annotation> qualifiers) {
    Key<?> key = Key.of(owner.memberType(type));
    return qualifiers.isEmpty() ? key : key.qualifiedBy(qualifiers.get(0));
  }
}
