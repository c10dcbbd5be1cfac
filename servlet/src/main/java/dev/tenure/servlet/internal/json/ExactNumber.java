package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.ClassUtil;

/**
 * Reads a number as a query parameter is read. Jackson wraps 200 into a byte, makes 1e999 infinite,
 * and cannot tell 2.0 from 2.5.
 */
final class ExactNumber<T> extends StdScalarDeserializer<T> {
  private static final List<Class<?>> WHOLE =
      List.of(
          byte.class,
          Byte.class,
          short.class,
          Short.class,
          int.class,
          Integer.class,
          long.class,
          Long.class,
          BigInteger.class);
  private static final List<Class<?>> FRACTIONAL =
      List.of(float.class, Float.class, double.class, Double.class, BigDecimal.class);

  private final Class<?> number;
  private final boolean whole;
  private final Converter converter;
  private final Function<Object, T> wrap;
  private final @Nullable T absent;

  private ExactNumber(
      Class<T> type, Class<?> number, Function<Object, T> wrap, @Nullable T absent) {
    super(type);
    this.number = number;
    this.whole = WHOLE.contains(number);
    this.converter = Objects.requireNonNull(Converters.builtIn(number));
    this.wrap = wrap;
    this.absent = absent;
  }

  static void addTo(SimpleModule module) {
    WHOLE.forEach(type -> add(module, type));
    FRACTIONAL.forEach(type -> add(module, type));
    add(module, OptionalInt.class, int.class, n -> OptionalInt.of((int) n), OptionalInt.empty());
    add(
        module,
        OptionalLong.class,
        long.class,
        n -> OptionalLong.of((long) n),
        OptionalLong.empty());
    add(
        module,
        OptionalDouble.class,
        double.class,
        n -> OptionalDouble.of((double) n),
        OptionalDouble.empty());
  }

  @SuppressWarnings("unchecked") // The converter is the one for T.
  private static <T> void add(SimpleModule module, Class<T> type) {
    add(module, type, type, value -> (T) value, null);
  }

  private static <T> void add(
      SimpleModule module,
      Class<T> type,
      Class<?> number,
      Function<Object, T> wrap,
      @Nullable T absent) {
    module.addDeserializer(type, new ExactNumber<>(type, number, wrap, absent));
  }

  @Override
  public T deserialize(JsonParser parser, DeserializationContext context) {
    // Ids and amounts often travel as strings, to keep them from a client's floating point.
    if (!parser.currentToken().isNumeric() && !parser.hasToken(JsonToken.VALUE_STRING)) {
      return context.reportInputMismatch(number, "Not a number.");
    }
    String text = parser.getString();
    try {
      // In JSON's own numbers, a point never separates thousands.
      boolean point = whole && parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT);
      return wrap.apply(
          converter.function().apply(point && text.endsWith(".000") ? text + "0" : text));
    } catch (Exception e) {
      return context.reportInputMismatch(number, "The number does not fit.");
    }
  }

  @Override
  public @Nullable Object getNullValue(DeserializationContext context) {
    if (!handledType().isPrimitive()) {
      return absent;
    }
    return context.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
        ? context.reportInputMismatch(number, "Not a number.")
        : ClassUtil.defaultValue(number);
  }
}
