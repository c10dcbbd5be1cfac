package dev.tenure.servlet.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import java.time.Year;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.StdScalarDeserializer;

/**
 * Reads times and UUIDs as a query parameter is read. Jackson guesses: it takes a number of
 * milliseconds for seconds, and cuts the time off a date.
 */
final class TextValues extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config,
      BeanDescription.Supplier description,
      ValueDeserializer<?> standard) {
    Class<?> type = description.getBeanClass();
    if (!StrictModule.isJacksons(standard)) {
      return standard;
    }
    if (type == TimeZone.class) {
      return new FromText(type, new Converter("a time zone", TextValues::timeZone), standard);
    }
    if (Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type)) {
      return new FormattedTime(standard);
    }
    boolean textual = type == UUID.class || type.getPackageName().equals("java.time");
    Converter converter = textual ? Converters.builtIn(type) : null;
    return converter != null ? new FromText(type, converter, standard) : standard;
  }

  /** The old look-up takes every id that it does not know for GMT. */
  private static TimeZone timeZone(String id) {
    TimeZone known = TimeZone.getTimeZone(id.strip());
    return known.getID().equals("GMT") ? TimeZone.getTimeZone(ZoneId.of(id.strip())) : known;
  }

  private static final class FromText extends StdScalarDeserializer<Object> {
    private final Converter converter;
    private final ValueDeserializer<?> standard;

    FromText(Class<?> type, Converter converter, ValueDeserializer<?> standard) {
      super(type);
      this.converter = converter;
      this.standard = standard;
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      JsonFormat.Value format = findFormatOverrides(context, property, handledType());
      return format.hasPattern() || format.hasShape()
          ? new FormattedTime(standard).createContextual(context, property)
          : this;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      // Jackson writes a year as a number.
      if (!parser.hasToken(JsonToken.VALUE_STRING)
          && !(handledType() == Year.class && parser.hasToken(JsonToken.VALUE_NUMBER_INT))) {
        return context.reportInputMismatch(this, "Not text.");
      }
      String text = parser.getString();
      try {
        return converter.function().apply(text);
      } catch (Exception e) {
        return context.reportInputMismatch(this, "The text does not convert.");
      }
    }
  }
}
