package dev.tenure.servlet.internal.validate;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds Jakarta Validation's annotations by name, so that an application without any starts no
 * provider.
 */
public final class Marks {
  private Marks() {}

  /** Tells whether a parameter, or any part of its type, has a constraint or {@code @Valid}. */
  public static boolean areOn(Parameter parameter) {
    return areOn((AnnotatedElement) parameter) || areIn(parameter.getAnnotatedType());
  }

  /** Tells whether an element itself has a constraint or {@code @Valid}. */
  public static boolean areOn(AnnotatedElement element) {
    return Stream.of(element.getDeclaredAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(type -> isValid(type) || isConstraint(type));
  }

  /** Tells whether a parameter, or any part of its type, has {@code @Valid}. */
  public static boolean cascades(Parameter parameter) {
    return hasValid(Stream.concat(Stream.of(parameter), parts(parameter.getAnnotatedType())));
  }

  /** Like {@link #cascades(Parameter)}, for a field or its getter. */
  public static boolean cascades(Field field) {
    Stream<AnnotatedElement> getters =
        Stream.of(field.getDeclaringClass().getDeclaredMethods())
            .filter(method -> method.getName().equalsIgnoreCase("get" + field.getName()))
            .flatMap(
                getter -> Stream.concat(Stream.of(getter), parts(getter.getAnnotatedReturnType())));
    return hasValid(
        Stream.concat(getters, Stream.concat(Stream.of(field), parts(field.getAnnotatedType()))));
  }

  private static boolean hasValid(Stream<AnnotatedElement> places) {
    return places
        .flatMap(each -> Stream.of(each.getDeclaredAnnotations()))
        .anyMatch(annotation -> isValid(annotation.annotationType()));
  }

  /** Tells whether a class, or one of its fields or getters, has a constraint or {@code @Valid}. */
  public static boolean areInside(@Nullable Class<?> type) {
    if (type == null || type.getName().startsWith("java.")) {
      return false;
    }
    return areOn(type)
        || Stream.of(type.getDeclaredFields()).anyMatch(Marks::areOnField)
        || Stream.of(type.getDeclaredMethods()).anyMatch(Marks::areOnGetter)
        || Stream.of(type.getInterfaces()).anyMatch(Marks::areInside)
        || areInside(type.getSuperclass());
  }

  /** Tells whether a class's field or getter for a property has a constraint or {@code @Valid}. */
  public static boolean areOnProperty(Class<?> type, String name) {
    return Stream.of(type.getDeclaredFields())
            .anyMatch(field -> isFor(name, field.getName()) && areOnField(field))
        || Stream.of(type.getDeclaredMethods())
            .anyMatch(method -> isFor(name, method.getName()) && areOnGetter(method));
  }

  private static boolean isFor(String property, String member) {
    return Stream.of("", "get", "is").anyMatch(start -> member.equalsIgnoreCase(start + property));
  }

  private static boolean areOnField(Field field) {
    return areOn(field) || areIn(field.getAnnotatedType());
  }

  private static boolean areOnGetter(Method method) {
    return method.getParameterCount() == 0
        && (areOn(method) || areIn(method.getAnnotatedReturnType()));
  }

  private static boolean areIn(AnnotatedType type) {
    return parts(type).anyMatch(Marks::areOn);
  }

  private static Stream<AnnotatedElement> parts(AnnotatedType type) {
    Stream<AnnotatedType> inner = Stream.of();
    if (type instanceof AnnotatedParameterizedType generic) {
      inner = Stream.of(generic.getAnnotatedActualTypeArguments());
    } else if (type instanceof AnnotatedArrayType array) {
      inner = Stream.of(array.getAnnotatedGenericComponentType());
    }
    return Stream.concat(Stream.of(type), inner.flatMap(Marks::parts));
  }

  private static boolean isValid(Class<?> annotation) {
    return annotation.getName().equals("jakarta.validation.Valid");
  }

  /** A repeated constraint is held by a {@code List} that is nested in it. */
  private static boolean isConstraint(Class<?> annotation) {
    return Stream.of(annotation.getDeclaredAnnotations())
            .anyMatch(
                meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"))
        || (annotation.getDeclaringClass() != null && isConstraint(annotation.getDeclaringClass()));
  }
}
