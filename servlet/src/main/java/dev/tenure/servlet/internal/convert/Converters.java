package dev.tenure.servlet.internal.convert;

import dev.tenure.Fn;
import java.time.Duration;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The conversions of one application: the user's, then the built-in ones. */
public final class Converters {
  private final Map<Class<?>, Converter> custom = new HashMap<>();

  /** Adds or replaces a conversion. */
  public void add(Class<?> type, String expected, Fn.Of1<String, ?, Exception> function) {
    custom.put(
        GenericType.boxed(type),
        new Converter(
            Objects.requireNonNull(expected, "expected"),
            Objects.requireNonNull(function, "function")));
  }

  /** Returns the conversion to a type, if there is one. */
  public @Nullable Converter find(Class<?> type) {
    Converter converter = custom.get(GenericType.boxed(type));
    return converter != null ? converter : builtIn(type);
  }

  /** Returns the built-in conversion to a type, if there is one. */
  public static @Nullable Converter builtIn(Class<?> type) {
    if (type.isEnum()) {
      return forEnum(type);
    }
    return switch (GenericType.boxed(type).getName()) {
      case "java.lang.String" -> new Converter("text", text -> text);
      case "java.lang.Character" ->
          new Converter("one character", text -> text.length() == 1 ? text.charAt(0) : refuse());
      case "java.lang.Boolean" -> trimmed("true or false", Converters::toBoolean);
      case "java.lang.Byte" -> whole(Byte.MIN_VALUE, Byte.MAX_VALUE, n -> (byte) n);
      case "java.lang.Short" -> whole(Short.MIN_VALUE, Short.MAX_VALUE, n -> (short) n);
      case "java.lang.Integer" -> whole(Integer.MIN_VALUE, Integer.MAX_VALUE, n -> (int) n);
      case "java.lang.Long" -> whole(Long.MIN_VALUE, Long.MAX_VALUE, n -> n);
      case "java.lang.Float" -> trimmed("a number that fits single precision", Numbers::toFloat);
      case "java.lang.Double" -> trimmed("a number that fits double precision", Numbers::toDouble);
      case "java.math.BigInteger" -> trimmed("a whole number", Numbers::whole);
      case "java.math.BigDecimal" -> trimmed("a number such as 12.50", Numbers::decimal);
      case "java.util.UUID" ->
          trimmed("a UUID such as 123e4567-e89b-12d3-a456-426614174000", Converters::toUuid);
      case "java.time.LocalDate" -> trimmed("a date such as 2025-12-31", LocalDate::parse);
      case "java.time.LocalTime" -> trimmed("a time such as 23:59:30", Times::localTime);
      case "java.time.LocalDateTime" ->
          trimmed("a date and time such as 2025-12-31T23:59:30", Times::localDateTime);
      case "java.time.Instant" -> trimmed("a moment such as 2025-12-31T23:59:30Z", Times::instant);
      case "java.time.OffsetDateTime" ->
          trimmed("a moment such as 2025-12-31T23:59:30-05:00", Times::offsetDateTime);
      case "java.time.ZonedDateTime" ->
          trimmed("a moment such as 2025-12-31T23:59:30-05:00", Times::zonedDateTime);
      case "java.time.OffsetTime" -> trimmed("a time such as 23:59:30-05:00", Times::offsetTime);
      case "java.time.Duration" -> trimmed("a duration such as PT1M30S", Duration::parse);
      case "java.time.Period" -> trimmed("a period such as P1Y2M3D", Period::parse);
      case "java.time.Year" -> trimmed("a year such as 2025", Year::parse);
      case "java.time.YearMonth" -> trimmed("a month such as 2025-12", YearMonth::parse);
      case "java.time.MonthDay" -> trimmed("a day such as --12-31", MonthDay::parse);
      case "java.time.ZoneId" -> new Converter("a time zone such as Europe/Paris", Times::zone);
      case "java.time.ZoneOffset" -> new Converter("an offset such as -05:00", Times::offset);
      default -> null;
    };
  }

  private static Converter trimmed(String expected, Function<String, ?> function) {
    return new Converter(expected, text -> function.apply(text.strip()));
  }

  private static Converter whole(long min, long max, LongFunction<?> narrow) {
    return trimmed(
        "a whole number from " + min + " to " + max,
        text -> narrow.apply(Numbers.whole(text, min, max)));
  }

  private static Converter forEnum(Class<?> type) {
    EnumSpellings spellings = new EnumSpellings(type);
    return trimmed(
        spellings.expected(),
        text -> Objects.<Object>requireNonNullElseGet(spellings.find(text), Converters::refuse));
  }

  private static Object toBoolean(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes", "1" -> true;
      case "false", "off", "no", "0" -> false;
      default -> refuse();
    };
  }

  private static Object toUuid(String text) {
    // UUID.fromString pads short groups and cuts long ones.
    UUID id = UUID.fromString(text);
    return id.toString().equalsIgnoreCase(text) ? id : refuse();
  }

  private static Object refuse() {
    throw new IllegalArgumentException("The text is not of the expected form.");
  }
}
