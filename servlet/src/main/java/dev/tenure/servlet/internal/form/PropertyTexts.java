package dev.tenure.servlet.internal.form;

import dev.tenure.servlet.FormParam;
import dev.tenure.servlet.QueryParam;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a value's properties as the texts that a form would send for them. */
final class PropertyTexts {
  private PropertyTexts() {}

  /**
   * Returns the texts at a path, and none if something on the way is null.
   *
   * @throws IllegalArgumentException if a class on the way has no such property
   */
  static List<String> of(Object root, String path) {
    Object at = root;
    for (String step : path.split("\\.|(?=\\[)", -1)) {
      if (at != null) {
        at = present(step.startsWith("[") ? element(at, step) : property(at, step));
      }
    }
    return elements(at).stream().filter(Objects::nonNull).map(PropertyTexts::text).toList();
  }

  private static String text(Object value) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    return value instanceof Enum<?> constant ? constant.name() : value.toString();
  }

  private static @Nullable Object present(@Nullable Object value) {
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  private static List<?> elements(@Nullable Object value) {
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    return value instanceof Collection<?> all
        ? new ArrayList<>(all)
        : Collections.singletonList(value);
  }

  private static @Nullable Object element(Object list, String step) {
    List<?> all = elements(list);
    int index = Integer.parseInt(step.substring(1, step.length() - 1));
    return index < all.size() ? all.get(index) : null;
  }

  private static @Nullable Object property(Object owner, String name) {
    try {
      for (Class<?> type = owner.getClass();
          type != null && !type.getName().startsWith("java.");
          type = type.getSuperclass()) {
        for (Method method : type.getDeclaredMethods()) {
          if (method.getName().startsWith("set")
              && method.getParameterCount() == 1
              && isNamed(method.getParameters()[0], name)
              && !method.getName().equalsIgnoreCase("set" + name)) {
            return property(owner, method.getName().substring(3));
          }
          if (reads(method, name) && method.trySetAccessible()) {
            return method.invoke(owner);
          }
        }
        for (Field field : type.getDeclaredFields()) {
          if (field.getName().equalsIgnoreCase(name)
              && !Modifier.isStatic(field.getModifiers())
              && field.trySetAccessible()) {
            return field.get(owner);
          }
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Cannot read " + name + " of " + owner.getClass().getSimpleName() + ".", e);
    }
    throw new IllegalArgumentException(
        owner.getClass().getSimpleName() + " has no property " + name + ".");
  }

  private static boolean reads(Method method, String name) {
    if (method.getParameterCount() > 0 || Modifier.isStatic(method.getModifiers())) {
      return false;
    }
    for (RecordComponent component :
        Objects.requireNonNullElse(
            method.getDeclaringClass().getRecordComponents(), new RecordComponent[0])) {
      if (isNamed(component, name)) {
        return component.getAccessor().equals(method);
      }
    }
    return Stream.of("get", "is").anyMatch(verb -> method.getName().equalsIgnoreCase(verb + name));
  }

  private static boolean isNamed(AnnotatedElement property, String name) {
    FormParam form = property.getAnnotation(FormParam.class);
    QueryParam query = property.getAnnotation(QueryParam.class);
    return (form != null && form.value().equals(name))
        || (query != null && query.value().equals(name));
  }
}
