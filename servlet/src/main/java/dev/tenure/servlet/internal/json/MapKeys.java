package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import java.text.DateFormat;
import java.util.Calendar;
import java.util.Date;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;

/** Refuses as a map's key the numbers, UUIDs and dates that are refused as a value. */
final class MapKeys extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer standard) {
    Converter check = check(config, type.getRawClass());
    if (check == null || !StrictModule.isJacksons(standard)) {
      return standard;
    }
    return new KeyDeserializer() {
      @Override
      public Object deserializeKey(String key, DeserializationContext context) {
        try {
          check.function().apply(key);
        } catch (Exception e) {
          return context.handleWeirdKey(type.getRawClass(), key, "not " + check.expected());
        }
        return standard.deserializeKey(key, context);
      }
    };
  }

  private static @Nullable Converter check(DeserializationConfig config, Class<?> type) {
    if (type != Date.class && type != Calendar.class) {
      return type == UUID.class || Number.class.isAssignableFrom(type)
          ? Converters.builtIn(type)
          : null;
    }
    return new Converter(
        "a date",
        text -> {
          DateFormat format = (DateFormat) config.getDateFormat().clone();
          format.setLenient(config.getDefaultPropertyFormat(type).isLenient());
          return format.parse(text);
        });
  }
}
