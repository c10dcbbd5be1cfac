package dev.tenure.servlet.internal.validate;

import dev.tenure.servlet.Violation;
import dev.tenure.servlet.internal.convert.GenericType;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a client knows one parameter of a handler.
 *
 * @param noun what one of its values is called, such as "form field"
 * @param whole what it is called if it has no name, such as "form"
 * @param name empty for a body, or for a form's own object
 * @param names gives a client's name for a class's property
 */
public record Subject(
    String noun, String whole, String name, Type type, BiFunction<Class<?>, String, String> names) {
  private static final int MAX_PATH = 200;

  /** Stands for a fault in no one parameter. */
  public static final Subject REQUEST =
      new Subject("value", "request", "", Object.class, (type, property) -> property);

  /** Returns the same, for a value that lies at a path inside. */
  public Subject at(String path, Type inner) {
    return new Subject(noun, whole, path, inner, names);
  }

  /**
   * Puts a breach in the client's terms.
   *
   * @param rows gives the path under which a list's row was sent, for that by its position
   */
  public Fault fault(Breach breach, UnaryOperator<String> rows) {
    String path = name;
    List<Integer> order = new ArrayList<>(List.of(breach.parameter()));
    Type at = present(type);
    for (Breach.Step step : breach.steps()) {
      if (step.isProperty()) {
        String property = String.valueOf(step.key());
        List<Field> fields = fields(GenericType.raw(at));
        int position = fields.stream().map(Field::getName).toList().indexOf(property);
        order.add(position < 0 ? fields.size() : position);
        path = join(path, names.apply(GenericType.raw(at), property));
        at = position < 0 ? Object.class : fields.get(position).getGenericType();
      } else {
        boolean keyed = Map.class.isAssignableFrom(GenericType.raw(at));
        order.add(!keyed && step.key() instanceof Integer index ? index : 0);
        path =
            keyed
                ? join(path, String.valueOf(step.key()))
                : rows.apply(path + "[" + Objects.toString(step.key(), "") + "]");
        at = element(at);
      }
      at = present(at);
    }
    return fault(
        new Violation(
            path.length() > MAX_PATH ? path.substring(0, MAX_PATH) + "..." : path,
            breach.message()),
        order);
  }

  /** Describes a violation that has its place among others. */
  public Fault fault(Violation violation, List<Integer> order) {
    String message = violation.message();
    String subject =
        violation.field().isEmpty()
            ? "The " + whole
            : "The " + noun + " '" + violation.field() + "'";
    // An application's own message is often a sentence.
    String sentence =
        message.isEmpty() || !Character.isUpperCase(message.charAt(0))
            ? subject + " " + message
            : message;
    return new Fault(violation, sentence.matches("(?s).*[.!?]") ? sentence : sentence + ".", order);
  }

  private static String join(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  /** Returns the fields as they are declared, those of superclasses first. */
  private static List<Field> fields(@Nullable Class<?> type) {
    List<Field> fields = type == null ? new ArrayList<>() : fields(type.getSuperclass());
    if (type != null) {
      Collections.addAll(fields, type.getDeclaredFields());
    }
    return fields;
  }

  private static Type present(Type type) {
    return GenericType.raw(type) == Optional.class ? element(type) : type;
  }

  private static Type element(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      Type last = arguments[arguments.length - 1];
      return last instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : last;
    }
    return GenericType.raw(type).isArray()
        ? GenericType.raw(type).getComponentType()
        : Object.class;
  }
}
