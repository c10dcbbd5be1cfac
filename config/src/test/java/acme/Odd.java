package acme;

import acme.Geo.Logger;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Classes whose shapes are awkward to call. */
public final class Odd {
  private Odd() {}

  public enum Level {
    FINE,
    VERY_LOUD
  }

  public record Primitives(boolean z, char c, byte b, short s, int i, long l, float f, double d) {}

  public record Objects(
      Duration duration,
      Level level,
      BigDecimal decimal,
      URI uri,
      Path path,
      UUID uuid,
      LocalDate date,
      ZoneId zone,
      Charset charset,
      Locale locale) {}

  public record Texts(List<String> texts) {}

  public record Waits(List<Duration> waits) {}

  public record Containers(
      Set<Level> set,
      Map<String, List<Integer>> map,
      Collection<? extends Logger> loggers,
      Optional<Long> optional) {}

  public static final class Arrays {
    public final int[] numbers;
    public final Logger[] loggers;

    public Arrays(int[] numbers, Logger... loggers) {
      this.numbers = numbers;
      this.loggers = loggers;
    }
  }

  public static final class Overloaded {
    public final String chosen;

    public Overloaded(Object value) {
      chosen = "Object";
    }

    public Overloaded(String value) {
      chosen = "String";
    }

    public Overloaded(int value) {
      chosen = "int " + value;
    }

    public Overloaded(Logger value) {
      chosen = "Logger";
    }

    public Overloaded(List<String> value) {
      chosen = "List";
    }

    public Overloaded(Long a, long b) {
      chosen = "Long " + a;
    }

    public Overloaded(long a, long b) {
      chosen = "long " + a;
    }
  }

  public record Box<T>(T content) {
    public static <T> Box<T> of(T content) {
      return new Box<>(content);
    }
  }

  public interface Sink {
    void take(String text);

    default void twice(String text) {
      take(text);
      take(text);
    }
  }

  public interface Risky {
    String read(String name) throws IOException;
  }

  public record Callbacks(
      Consumer<? super String> consumer, Sink sink, Supplier<List<String>> lines) {}

  public record Parsers(ToIntFunction<String> parse, Function<Integer, String> print) {}

  @SuppressWarnings("rawtypes")
  public record Raw(Consumer consumer, List list) {}

  public static String read(String name) throws IOException {
    if (name.isEmpty()) {
      throw new IOException("no name");
    }
    return "read " + name;
  }

  public static String nothing() {
    return null;
  }

  public static Object anything() {
    return new Geo.Metrics();
  }

  @Deprecated
  public static final class Old {
    @Deprecated(forRemoval = true)
    public Old() {}
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Colour {
    String value() default "red";
  }

  public record Red(@Colour String paint) {}

  public record Blue(@Colour("blue") String paint) {}

  public static final class Marked {
    public final Logger logger;

    public Marked() {
      this(null);
    }

    @Inject
    Marked(Logger logger) {
      this.logger = logger;
    }
  }

  record Hidden(String text) {}
}
