package dev.tenure.servlet.internal.json;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.text.ParsePosition;
import java.time.Month;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Reads a time by the pattern of its {@code JsonFormat}, and names that pattern in a refusal.
 *
 * <p>With a pattern, {@code java.time} moves 30 February to the month's last day. Its strict mode
 * is no remedy, since it refuses every date whose pattern has {@code yyyy} and no era.
 */
final class FormattedTime extends DelegatingDeserializer {
  private final String pattern;
  private final @Nullable DateTimeFormatter fields;

  /** Makes a reader that has yet to learn its pattern from {@link #createContextual}. */
  FormattedTime(ValueDeserializer<?> standard) {
    this(standard, "", null);
  }

  private FormattedTime(
      ValueDeserializer<?> standard, String pattern, @Nullable DateTimeFormatter fields) {
    super(standard);
    this.pattern = pattern;
    this.fields = fields;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
    return new FormattedTime(standard, pattern, fields);
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    ValueDeserializer<?> standard = _delegatee.createContextual(context, property);
    JsonFormat.Value format = findFormatOverrides(context, property, handledType());
    boolean modern = TemporalAccessor.class.isAssignableFrom(handledType());
    // For a Duration, the pattern is a unit.
    if (!format.hasPattern() || (!modern && handledType().getPackageName().equals("java.time"))) {
      return standard;
    }
    DateTimeFormatter formatter =
        modern && !format.isLenient()
            ? new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(format.getPattern())
                .toFormatter(format.hasLocale() ? format.getLocale() : context.getLocale())
            : null;
    return new FormattedTime(standard, format.getPattern(), formatter);
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    String text = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString().strip() : "";
    Object value;
    try {
      value = super.deserialize(parser, context);
    } catch (DatabindException e) {
      throw refusal(parser).withCause(e);
    }
    if (fields != null && isPastMonthsEnd(fields.parseUnresolved(text, new ParsePosition(0)))) {
      throw refusal(parser);
    }
    return value;
  }

  private Expectations.Unmet refusal(JsonParser parser) {
    return new Expectations.Unmet(parser, "a valid date or time of the form " + pattern);
  }

  private static boolean isPastMonthsEnd(@Nullable TemporalAccessor written) {
    if (written == null
        || !written.isSupported(DAY_OF_MONTH)
        || !written.isSupported(MONTH_OF_YEAR)) {
      return false;
    }
    ChronoField year = written.isSupported(YEAR) ? YEAR : YEAR_OF_ERA;
    boolean leap = !written.isSupported(year) || Year.isLeap(written.getLong(year));
    return written.getLong(DAY_OF_MONTH) > Month.of(written.get(MONTH_OF_YEAR)).length(leap);
  }
}
