package dev.tenure.servlet.internal.form;

import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Validation;
import dev.tenure.servlet.internal.kotlin.KotlinDefaults;
import dev.tenure.servlet.internal.read.SentNames;
import dev.tenure.servlet.internal.read.Source;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds one class's objects by its constructor and then its setters. It calls no getter, so it
 * reaches only objects that it has made itself.
 */
public final class FormObject implements Filler {
  /**
   * One property.
   *
   * @param name what the client calls it
   * @param writer its setter or public field; null for a parameter of the constructor
   * @param always whether it is read even if nothing was sent for it
   * @param argument turns what the filler gives into what the class takes
   */
  public record Member(
      String name,
      String property,
      Source source,
      Filler filler,
      @Nullable AccessibleObject writer,
      boolean always,
      UnaryOperator<@Nullable Object> argument) {}

  private final Constructor<?> constructor;
  private final @Nullable KotlinDefaults defaults;
  private final Source source;

  /** The constructor's parameters first. Complete once the route has been declared. */
  public final List<Member> members = new ArrayList<>();

  /** Starts with no members, since a class may hold itself. */
  public FormObject(Constructor<?> constructor, @Nullable KotlinDefaults defaults, Source source) {
    this.constructor = constructor;
    this.defaults = defaults;
    this.source = source;
  }

  @Override
  public Object fill(String path, Filling filling) throws Exception {
    filling.countObject();
    int firstInside = filling.built.size();
    Map<Member, @Nullable Object> values = new HashMap<>();
    boolean broken = false;
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      String own = join(path, member.name);
      if (member.always || isSent(own, filling.sent(member.source))) {
        Object value = filling.inPlace(i, () -> member.filler.fill(own, filling));
        broken |= value == BROKEN;
        values.put(member, value == BROKEN ? value : member.argument.apply(value));
      }
    }
    Object object = broken ? BROKEN : build(values, path, filling);
    if (object == BROKEN) {
      keepStrays(values, path, filling);
    } else {
      filling.paths.put(object, path);
      filling.built.subList(firstInside, filling.built.size()).clear();
      filling.built.add(new Filling.Built(path, object, filling.order()));
    }
    return object;
  }

  private static boolean isSent(String name, SentNames sent) {
    String path = SentNames.path(name);
    return !sent.spellings(path).isEmpty()
        || !sent.startingWith(path + ".").isEmpty()
        || !sent.startingWith(path + "[").isEmpty();
  }

  private Object build(Map<Member, @Nullable Object> values, String path, Filling filling)
      throws Exception {
    Object object;
    try {
      @Nullable Object[] arguments =
          members.stream().limit(constructor.getParameterCount()).map(values::get).toArray();
      object =
          Objects.requireNonNull(
              defaults == null
                  ? constructor.newInstance(arguments)
                  : defaults.call(null, arguments));
    } catch (InvocationTargetException e) {
      return refused(e, path, "", filling);
    }
    for (Member member : members) {
      try {
        if (member.writer instanceof Method setter && values.containsKey(member)) {
          setter.invoke(object, values.get(member));
        } else if (member.writer instanceof Field field && values.containsKey(member)) {
          field.set(object, values.get(member));
        }
      } catch (InvocationTargetException e) {
        values.remove(member);
        return refused(e, path, member.name, filling);
      }
    }
    return object;
  }

  /** Only the usual exceptions for a bad value blame the client. */
  private Object refused(InvocationTargetException e, String path, String name, Filling filling)
      throws Exception {
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    if (e.getCause() instanceof StatusException own) {
      return filling.note(own, join(path, own.field().orElse(name)), source);
    }
    if (e.getCause() instanceof Exception own && !Validation.blamesValue(own)) {
      throw own;
    }
    String field = join(path, name);
    String predicate = "has a value that is not allowed";
    StatusException mistake =
        field.isEmpty()
            ? new StatusException(
                400,
                (source == Source.FORM ? "The form " : "The query ") + predicate + ".",
                null,
                e.getCause())
            : source.refuse(field, predicate, e.getCause());
    return filling.note(mistake, field, source);
  }

  private void keepStrays(Map<Member, @Nullable Object> values, String path, Filling filling)
      throws ReflectiveOperationException {
    Object fresh =
        constructor.getParameterCount() == 0 && values.containsValue(BROKEN)
            ? constructor.newInstance()
            : null;
    for (Member member : members) {
      Object value =
          values.containsKey(member) ? values.get(member) : initial(fresh, member.property);
      if (value != BROKEN && value != KotlinDefaults.OMITTED) {
        filling.strays.add(
            new Filling.Stray(
                path, constructor.getDeclaringClass(), member.property, value, filling.order()));
      }
    }
  }

  /** Returns what a bean's field holds when nothing is sent for it. */
  private static @Nullable Object initial(@Nullable Object bean, String property)
      throws IllegalAccessException {
    for (Class<?> at = bean == null ? null : bean.getClass(); at != null; at = at.getSuperclass()) {
      for (Field field : at.getDeclaredFields()) {
        if (field.getName().equals(property) && field.trySetAccessible()) {
          return field.get(bean);
        }
      }
    }
    return BROKEN;
  }

  private static String join(String path, String name) {
    return path.isEmpty() || name.isEmpty() ? path + name : path + "." + name;
  }
}
