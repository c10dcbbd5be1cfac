package dev.tenure.servlet.internal.json;

import java.io.File;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Counts, as they are built, the values that take far more than their text shows: a {@code
 * Calendar} is hundreds of bytes, and may be written as one digit.
 */
final class HeavyValues extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  private static final List<Class<?>> KINDS =
      List.of(
          BigInteger.class,
          Calendar.class,
          File.class,
          InetAddress.class,
          InetSocketAddress.class,
          LocalDateTime.class,
          Locale.class,
          OffsetDateTime.class,
          Path.class,
          Pattern.class,
          TimeZone.class,
          URI.class,
          URL.class,
          ZonedDateTime.class);

  static ObjectReader counted(ObjectReader reader, @Nullable LongConsumer reserve) {
    return reserve == null ? reader : reader.withAttribute(Tally.class, new Tally(reserve));
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config,
      BeanDescription.Supplier description,
      ValueDeserializer<?> standard) {
    return KINDS.stream().anyMatch(kind -> kind.isAssignableFrom(description.getBeanClass()))
        ? new Counting(standard)
        : standard;
  }

  private static long cost(Object value, int characters) {
    if (value instanceof BigInteger number) {
      return number.bitLength() / 8;
    }
    if (value instanceof Pattern) {
      return 1024 + 128L * characters;
    }
    return value instanceof Temporal ? 96 : 576 + 4L * characters;
  }

  private static final class Tally {
    private static final long STEP = 256 * 1024;

    private final LongConsumer reserve;
    private long pending;

    Tally(LongConsumer reserve) {
      this.reserve = reserve;
    }

    void add(long bytes) {
      pending += bytes;
      if (pending >= STEP) {
        reserve.accept(pending);
        pending = 0;
      }
    }
  }

  private static final class Counting extends DelegatingDeserializer {
    Counting(ValueDeserializer<?> standard) {
      super(standard);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
      return new Counting(standard);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      Object value = super.deserialize(parser, context);
      if (context.getAttribute(Tally.class) instanceof Tally tally) {
        tally.add(cost(value, parser.getStringLength()));
      }
      return value;
    }
  }
}
