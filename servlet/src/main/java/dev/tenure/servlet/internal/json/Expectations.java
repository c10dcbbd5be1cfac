package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import dev.tenure.servlet.internal.convert.EnumSpellings;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.EnumNamingStrategy;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.EnumNamingStrategyFactory;

/** Completes "It must be ..." for a value that Jackson refused. */
final class Expectations {
  private Expectations() {}

  /** A refusal by a reader that knows better than the value's type what it takes. */
  static final class Unmet extends MismatchedInputException {
    private static final long serialVersionUID = 1;

    Unmet(JsonParser parser, String expected) {
      super(parser, expected);
    }
  }

  static String of(@Nullable Class<?> type, JacksonException e) {
    if (e instanceof Unmet) {
      return e.getOriginalMessage();
    }
    if (e instanceof InvalidTypeIdException) {
      return "an object that names a known type";
    }
    if (type == null) {
      return "a value of another kind";
    }
    // For an element of a primitive array, Jackson names the array.
    List<JacksonException.Reference> path = e.getPath();
    if (type.isArray() && !path.isEmpty() && type.isInstance(path.get(path.size() - 1).from())) {
      return of(type.getComponentType());
    }
    String known =
        e.processor() instanceof JsonParser parser
                && parser.objectReadContext() instanceof DeserializationContext context
            ? asConfigured(type, context)
            : null;
    return known != null ? known : of(type);
  }

  private static String of(Class<?> type) {
    Converter converter = Converters.builtIn(isOldDate(type) ? Instant.class : type);
    if (converter != null) {
      return converter.expected();
    }
    return switch (type.getName()) {
      case "[B", "java.nio.ByteBuffer" -> "text in Base64";
      case "[C", "java.lang.CharSequence", "java.lang.StringBuilder", "java.lang.StringBuffer" ->
          "text";
      case "java.net.URI" -> "a URI such as https://example.com/a";
      case "java.net.URL" -> "a URL such as https://example.com/a";
      case "java.net.InetAddress" -> "an IP address";
      case "java.net.InetSocketAddress" -> "an address and a port";
      case "java.io.File", "java.nio.file.Path" -> "a path";
      case "java.nio.charset.Charset" -> "a charset such as UTF-8";
      case "java.util.Currency" -> "a currency such as EUR";
      case "java.util.Locale" -> "a language tag such as en-GB";
      case "java.util.TimeZone" -> "a time zone such as Europe/Paris";
      case "java.util.regex.Pattern" -> "a regular expression";
      case "java.util.concurrent.atomic.AtomicBoolean" -> of(boolean.class);
      case "java.util.concurrent.atomic.AtomicInteger" -> of(int.class);
      case "java.util.concurrent.atomic.AtomicLong" -> of(long.class);
      case "java.lang.Number" -> "a number";
      case "tools.jackson.databind.node.ObjectNode" -> "an object";
      default -> type.isArray() || Iterable.class.isAssignableFrom(type) ? "an array" : "an object";
    };
  }

  private static boolean isOldDate(Class<?> type) {
    return Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
  }

  /** Returns what annotations and the mapper's settings make of a type, if they change it. */
  private static @Nullable String asConfigured(Class<?> type, DeserializationContext context) {
    if (type.isEnum()) {
      return constants(type, context);
    }
    if (isOldDate(type)) {
      return context.getConfig().getDateFormat() instanceof SimpleDateFormat format
          ? "a valid date or time of the form " + format.toPattern()
          : null;
    }
    return type.isArray() || type.getName().startsWith("java.") ? null : wrapped(type, context);
  }

  /** Returns the scalar that a class such as an e-mail address is made from, if there is one. */
  private static @Nullable String wrapped(Class<?> type, DeserializationContext context) {
    ValueInstantiator creator;
    try {
      if (!(context.findRootValueDeserializer(context.constructType(type))
          instanceof BeanDeserializerBase bean)) {
        return null;
      }
      creator = bean.getValueInstantiator();
    } catch (DatabindException unreadableAlone) {
      return null;
    }
    if (creator.canCreateUsingDefault() || creator.canCreateFromObjectWith()) {
      return null;
    }
    if (creator.canCreateFromString()) {
      return "text";
    }
    if (creator.canCreateFromInt() || creator.canCreateFromLong()) {
      return "a whole number";
    }
    return creator.canCreateFromDouble() || creator.canCreateFromBigDecimal() ? "a number" : null;
  }

  /** Lists only spellings that the mapper is seen to take, however it has been set up. */
  private static String constants(Class<?> type, DeserializationContext context) {
    EnumSpellings spellings = new EnumSpellings(type);
    AnnotatedClass annotated = context.introspectClassAnnotations(context.constructType(type));
    DeserializationConfig config = context.getConfig();
    EnumNamingStrategy naming =
        EnumNamingStrategyFactory.createEnumNamingStrategyInstance(
            config.getAnnotationIntrospector().findEnumNamingStrategy(config, annotated),
            config.canOverrideAccessModifiers(),
            config.getEnumNamingStrategy());
    List<String> taken = new ArrayList<>();
    for (Enum<?> constant : spellings.constants()) {
      Stream.of(
              naming == null
                  ? null
                  : naming.convertEnumToExternalName(config, annotated, constant.name()),
              spellings.shown(constant),
              constant.toString(),
              constant.name())
          .filter(Objects::nonNull)
          .filter(spelling -> reads(spelling, constant, context))
          .findFirst()
          .ifPresent(taken::add);
    }
    return taken.isEmpty() ? "one of the known values" : "one of " + String.join(", ", taken);
  }

  private static boolean reads(String spelling, Enum<?> constant, DeserializationContext context) {
    try {
      return context.readTreeAsValue(
              context.getNodeFactory().stringNode(spelling), constant.getDeclaringClass())
          == constant;
    } catch (RuntimeException refused) {
      return false;
    }
  }
}
