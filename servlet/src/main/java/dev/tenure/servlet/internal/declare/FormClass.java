package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.kotlin.KotlinClass;
import jakarta.inject.Inject;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a form makes the objects of a class: a record, a Kotlin class, or a bean.
 *
 * @param writers its setters and public fields, by the property's name
 */
record FormClass(Constructor<?> constructor, Map<String, AccessibleObject> writers) {
  /** No client's field ever reaches a member that is declared in these packages. */
  private static final Pattern PLATFORM =
      Pattern.compile("(java|javax|jakarta|jdk|sun|com\\.sun|kotlin|groovy|scala)\\..*");

  private static final Pattern SETTER = Pattern.compile("set(\\p{Lu}.*)");

  /** Returns null for a class that no form can fill. */
  static @Nullable FormClass of(Class<?> type) {
    if (type.isPrimitive()
        || type.isArray()
        || type.isEnum()
        || Modifier.isAbstract(type.getModifiers())
        || extendsThePlatform(type)) {
      return null;
    }
    Constructor<?> constructor = constructor(type);
    if (constructor == null) {
      return null;
    }
    Map<String, AccessibleObject> writers = type.isRecord() ? Map.of() : writers(type);
    return !type.isRecord() && constructor.getParameterCount() == 0 && writers.isEmpty()
        ? null
        : new FormClass(constructor, writers);
  }

  /** That covers {@code Class}, every class loader and every thread. */
  private static boolean extendsThePlatform(Class<?> type) {
    return type == Object.class
        || HandlerMethod.hierarchy(type).stream()
            .anyMatch(
                owner ->
                    !owner.isInterface()
                        && owner != Record.class
                        && PLATFORM.matcher(owner.getName()).matches());
  }

  private static @Nullable Constructor<?> constructor(Class<?> type) {
    KotlinClass kotlin = KotlinClass.of(type);
    Constructor<?> primary = kotlin == null ? null : kotlin.primaryConstructor();
    if (primary != null) {
      // A private one belongs to an object, or to a class that guards its making.
      return Modifier.isPrivate(primary.getModifiers()) ? null : primary;
    }
    try {
      return type.isRecord()
          ? type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new))
          : type.getDeclaredConstructor();
    } catch (NoSuchMethodException none) {
      return null;
    }
  }

  /** Returns them in the order of the fields, which is the order of a page's errors. */
  private static Map<String, AccessibleObject> writers(Class<?> type) {
    List<Class<?>> owners = new ArrayList<>(HandlerMethod.hierarchy(type));
    Collections.reverse(owners);
    Map<String, Field> fields = new LinkedHashMap<>();
    owners.forEach(
        owner ->
            Stream.of(owner.getDeclaredFields())
                .forEach(field -> fields.put(field.getName(), field)));
    Map<String, AccessibleObject> setters = new TreeMap<>();
    for (Class<?> owner : owners) {
      Method[] methods = owner.getDeclaredMethods();
      Arrays.sort(methods, Comparator.comparing(Method::toString));
      for (Method method : methods) {
        Matcher name = SETTER.matcher(method.getName());
        if (name.matches()
            && method.getParameterCount() == 1
            && isOpen(method)
            && !PLATFORM.matcher(owner.getName()).matches()) {
          String property = property(name.group(1), fields.keySet());
          Field field = fields.get(property);
          // Among overloads, the one of the field's own type wins.
          if (!setters.containsKey(property)
              || (field != null && field.getType() == method.getParameterTypes()[0])) {
            setters.put(property, method);
          }
        }
      }
    }
    Map<String, AccessibleObject> writers = new LinkedHashMap<>();
    fields.forEach(
        (name, field) -> {
          if (setters.containsKey(name)
              || (isOpen(field) && !Modifier.isFinal(field.getModifiers()))) {
            writers.put(name, setters.getOrDefault(name, field));
          }
        });
    writers.putAll(setters);
    return writers;
  }

  private static <M extends AccessibleObject & java.lang.reflect.Member> boolean isOpen(M member) {
    return Modifier.isPublic(member.getModifiers())
        && !Modifier.isStatic(member.getModifiers())
        && !member.isSynthetic()
        && !member.isAnnotationPresent(Inject.class);
  }

  /** Goes by the field, as {@code eMail} for {@code setEMail}, and else as JavaBeans has it. */
  private static String property(String rest, Set<String> fields) {
    String lower = Character.toLowerCase(rest.charAt(0)) + rest.substring(1);
    return fields.contains(lower) || rest.length() == 1 || !Character.isUpperCase(rest.charAt(1))
        ? lower
        : rest;
  }
}
