package dev.tenure.config.internal.support;

import dev.tenure.Fn;
import dev.tenure.Key;
import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts texts, lists and maps to the type that is asked for. */
public final class Conversions {
  /** A value that does not fit. It has no cause, whose message might show a secret. */
  public static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1;

    final String found;
    final String fix;

    Mismatch(Key<?> type, @Nullable Object value, String fix) {
      super("Expected " + type, null, false, false);
      if (value instanceof String text) {
        this.found =
            '"'
                + (text.length() > 60 ? text.substring(0, 57) + "..." : text).replace("\n", "\\n")
                + '"';
      } else {
        this.found = value == null ? "null" : value instanceof Map ? "a mapping" : "a list";
      }
      this.fix = fix;
    }
  }

  private record Form(String example, Fn.Of1<String, ?, Exception> parser) {}

  private static final Pattern DURATION_PART =
      Pattern.compile("\\G *(\\d{1,18}(?:\\.\\d{1,9})?) *(ns|us|ms|s|m|h|d)");

  private static final Map<Class<?>, Form> FORMS = forms();

  private Conversions() {}

  /** Converts a value; the collections in the result are unmodifiable and keep their order. */
  public static @Nullable Object convert(@Nullable Object value, Key<?> type) throws Mismatch {
    Class<?> raw = type.rawType();
    if (raw == Optional.class && !(value instanceof Optional)) {
      return value == null || value.equals("")
          ? Optional.empty()
          : Optional.of(element(value, part(type, 0)));
    } else if (value == null) {
      return null;
    } else if (raw == Map.class && value instanceof Map<?, ?> map) {
      Map<Object, Object> result = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object key = element(entry.getKey(), part(type, 0));
        if (result.put(key, element(entry.getValue(), part(type, 1))) != null) {
          throw new Mismatch(type, value, "Two of its keys are equal; remove one.");
        }
      }
      return Collections.unmodifiableMap(result);
    } else if (isList(raw) && (value instanceof Collection || value instanceof String)) {
      List<Object> items = new ArrayList<>();
      for (Object item : value instanceof Collection<?> list ? list : split(value.toString())) {
        items.add(element(item, part(type, 0)));
      }
      return collect(items, raw);
    } else if (raw.isInstance(value)) {
      return value;
    }
    Form form = form(raw);
    if (form == null) {
      String what =
          isList(raw) ? "a list" : raw == Map.class ? "a mapping" : "a service, as \"@id\"";
      throw new Mismatch(type, value, "Give " + what + ".");
    }
    String fix = "Write " + form.example() + ".";
    if (value instanceof Collection || value instanceof Map || value.getClass().isArray()) {
      throw new Mismatch(type, value, fix);
    }
    try {
      boolean verbatim =
          raw.isAssignableFrom(String.class) || raw == Character.class || raw == Pattern.class;
      return form.parser().apply(verbatim ? value.toString() : value.toString().strip());
    } catch (Exception e) {
      throw new Mismatch(type, value, fix);
    }
  }

  /** Tells whether some text converts to a type, other than to a list by its commas. */
  public static boolean takesText(Key<?> type) {
    return type.rawType() == Optional.class
        ? takesText(part(type, 0))
        : form(type.rawType()) != null;
  }

  public static boolean isList(Class<?> type) {
    return type.isArray()
        || List.of(List.class, Set.class, Collection.class, Iterable.class).contains(type);
  }

  /** Returns a type's argument, or an array's component type. */
  public static Key<?> part(Key<?> key, int index) {
    Type type = key.type();
    if (type instanceof ParameterizedType generic) {
      return Key.of(generic.getActualTypeArguments()[index]);
    } else if (type instanceof GenericArrayType array) {
      return Key.of(array.getGenericComponentType());
    }
    return key.rawType().isArray()
        ? Key.of(key.rawType().getComponentType())
        : Key.of(Object.class);
  }

  /** Puts items into a type for which {@link #isList} holds. */
  public static Object collect(List<Object> items, Class<?> type) {
    if (!type.isArray()) {
      return type == Set.class
          ? Collections.unmodifiableSet(new LinkedHashSet<>(items))
          : List.copyOf(items);
    }
    Object array = Array.newInstance(type.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(array, i, items.get(i));
    }
    return array;
  }

  private static Object element(@Nullable Object value, Key<?> type) throws Mismatch {
    Object element = convert(value, type);
    if (element == null) {
      throw new Mismatch(type, null, "Lists and mappings cannot hold null; leave it out.");
    }
    return element;
  }

  private static List<String> split(String text) {
    return text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  private static @Nullable Form form(Class<?> type) {
    if (type.isAssignableFrom(String.class)) {
      return new Form("one text", text -> text);
    } else if (type.isEnum()) {
      List<Enum<?>> all =
          Arrays.stream(type.getEnumConstants()).<Enum<?>>map(c -> (Enum<?>) c).toList();
      return new Form(
          "one of " + all.stream().map(Enum::name).toList(), text -> constant(all, text));
    }
    return FORMS.get(type);
  }

  private static Map<Class<?>, Form> forms() {
    Map<Class<?>, Form> forms = new LinkedHashMap<>();
    String number = "a number such as 42.7";
    forms.put(Boolean.class, new Form("true or false", Conversions::truth));
    forms.put(Character.class, new Form("one character", s -> only(s.length() == 1, s.charAt(0))));
    forms.put(
        Byte.class, new Form("a whole number from -128 to 127", s -> whole(s).byteValueExact()));
    forms.put(Short.class, new Form("a whole number of 16 bits", s -> whole(s).shortValueExact()));
    forms.put(Integer.class, new Form("a whole number of 32 bits", s -> whole(s).intValueExact()));
    forms.put(Long.class, new Form("a whole number of 64 bits", s -> whole(s).longValueExact()));
    forms.put(BigInteger.class, new Form("a whole number", Conversions::whole));
    forms.put(Float.class, new Form(number, s -> (float) real(s, true)));
    forms.put(Double.class, new Form(number, s -> real(s, false)));
    forms.put(BigDecimal.class, new Form(number, s -> new BigDecimal(digits(s))));
    forms.put(
        Duration.class,
        new Form("a number and its unit, such as 500ms, 30s or 1h30m", Conversions::duration));
    forms.put(Period.class, new Form("a period such as P1Y2M", Period::parse));
    forms.put(Instant.class, new Form("a time such as 2030-01-31T09:30:00Z", Instant::parse));
    forms.put(LocalDate.class, new Form("a date such as 2030-01-31", LocalDate::parse));
    forms.put(LocalTime.class, new Form("a time such as 09:30", LocalTime::parse));
    forms.put(
        LocalDateTime.class, new Form("a time such as 2030-01-31T09:30", LocalDateTime::parse));
    forms.put(
        OffsetDateTime.class,
        new Form("a time such as 2030-01-31T09:30+01:00", OffsetDateTime::parse));
    forms.put(
        ZonedDateTime.class,
        new Form("a time such as 2030-01-31T09:30+01:00", ZonedDateTime::parse));
    forms.put(ZoneId.class, new Form("a zone such as Europe/Paris", ZoneId::of));
    forms.put(Path.class, new Form("a path", s -> Path.of(s)));
    forms.put(File.class, new Form("a path", File::new));
    forms.put(URI.class, new Form("a URI such as https://example.com/a", URI::new));
    forms.put(URL.class, new Form("a URL such as https://example.com/a", s -> new URI(s).toURL()));
    forms.put(
        UUID.class,
        new Form("a UUID of 36 characters", s -> only(s.length() == 36, UUID.fromString(s))));
    forms.put(Charset.class, new Form("a charset such as UTF-8", Charset::forName));
    forms.put(
        Locale.class,
        new Form(
            "a language tag such as en-GB",
            s -> new Locale.Builder().setLanguageTag(s.replace('_', '-')).build()));
    forms.put(Pattern.class, new Form("a regular expression", Pattern::compile));
    return Map.copyOf(forms);
  }

  private static <T> T only(boolean valid, T value) {
    if (!valid) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static Enum<?> constant(List<Enum<?>> all, String text) {
    List<Enum<?>> near =
        all.stream().filter(c -> c.name().equalsIgnoreCase(text.replace('-', '_'))).toList();
    return near.size() == 1
        ? near.get(0)
        : near.stream().filter(c -> c.name().equals(text)).findAny().orElseThrow();
  }

  private static boolean truth(String text) {
    int index =
        List.of("false", "true", "no", "yes", "off", "on", "0", "1")
            .indexOf(text.toLowerCase(Locale.ROOT));
    return only(index >= 0, index % 2 == 1);
  }

  private static String digits(String text) {
    return only(text.length() <= 1000, text).replaceAll("(?<=\\p{XDigit})_(?=\\p{XDigit})", "");
  }

  private static BigInteger whole(String text) {
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : 10;
    return new BigInteger(digits(radix == 10 ? text : text.substring(2)), radix);
  }

  private static double real(String text, boolean single) {
    if (text.matches("(?i)[+-]?\\.inf|\\.nan")) {
      return text.matches("(?i)\\.nan")
          ? Double.NaN
          : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    BigDecimal exact = new BigDecimal(digits(text));
    double value = single ? exact.floatValue() : exact.doubleValue();
    return only(Double.isFinite(value) && (value != 0 || exact.signum() == 0), value);
  }

  private static Duration duration(String text) {
    if (text.equals("0") || text.matches("(?i)-?P.*")) {
      return text.equals("0") ? Duration.ZERO : Duration.parse(text);
    }
    List<String> units = List.of("ns", "us", "ms", "s", "m", "h", "d");
    String[] seconds = {"1e-9", "1e-6", "1e-3", "1", "60", "3600", "86400"};
    Matcher part = DURATION_PART.matcher(text);
    BigDecimal total = BigDecimal.ZERO;
    int end = -1;
    while (part.find()) {
      total =
          total.add(
              new BigDecimal(part.group(1))
                  .multiply(new BigDecimal(seconds[units.indexOf(part.group(2))])));
      end = part.end();
    }
    return only(
        end == text.length(),
        Duration.parse("PT" + total.stripTrailingZeros().toPlainString() + "S"));
  }
}
