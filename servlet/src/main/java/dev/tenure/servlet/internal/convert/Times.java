package dev.tenure.servlet.internal.convert;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads times in ISO 8601, and in the other spellings of common clients that have only one meaning.
 * Bad text is a {@link DateTimeException}.
 */
final class Times {
  /** A plus that a client left unescaped in a query or form arrives as a space. */
  private static final String OFFSET =
      "(?: ?(?:Z|UTC|GMT)|(?: ?(?:UTC|GMT)| )?(?<sign>[+ -])(?<hours>\\d\\d)(?::?(?<minutes>\\d\\d))?)";

  private static final Pattern NUMERIC =
      Pattern.compile(
          "(?:(?<date>\\d{4}-\\d\\d-\\d\\d)[T ])?(?<time>\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
              + "(?<offset>"
              + OFFSET
              + ")?(?<zone>\\[[^]]{1,64}])?",
          Pattern.CASE_INSENSITIVE);

  /** A date with the month's name. JavaScript adds the zone's name in brackets. */
  private static final Pattern WORDED =
      Pattern.compile(
          "(?<local>.{8,30} \\d\\d:\\d\\d(?::\\d\\d)?)" + OFFSET + "(?: \\([^()]{1,80}\\))?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern ASCTIME =
      Pattern.compile("\\w{3} \\w{3}  ?\\d\\d? [\\d:]{8} \\d{4}");

  private Times() {}

  static LocalTime localTime(String text) {
    return read(text, LocalTime::parse);
  }

  static OffsetTime offsetTime(String text) {
    return read(text, OffsetTime::parse);
  }

  static LocalDateTime localDateTime(String text) {
    return read(text, LocalDateTime::parse);
  }

  static OffsetDateTime offsetDateTime(String text) {
    return read(text, OffsetDateTime::parse);
  }

  static ZonedDateTime zonedDateTime(String text) {
    return read(text, ZonedDateTime::parse);
  }

  static Instant instant(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeException e) {
      return zonedDateTime(text).toInstant();
    }
  }

  /** Takes the text before it is stripped, since a leading space may be a plus. */
  static ZoneOffset offset(String text) {
    return ZoneOffset.of(withPlus(text));
  }

  /** Like {@link #offset}. */
  static ZoneId zone(String text) {
    return ZoneId.of(withPlus(text));
  }

  private static String withPlus(String zone) {
    return zone.replaceFirst(" (?=\\d)", "+").strip();
  }

  private static <T> T read(String text, Function<String, T> iso) {
    try {
      return iso.apply(text);
    } catch (DateTimeException e) {
      return iso.apply(inIso(text));
    }
  }

  /** Changes only the spelling, so the type still decides which parts there must be. */
  private static String inIso(String text) {
    Matcher numeric = NUMERIC.matcher(text);
    if (numeric.matches()) {
      String zone = numeric.group("zone");
      return (numeric.group("date") == null ? "" : numeric.group("date") + "T")
          + numeric.group("time").replace(',', '.')
          + (numeric.group("offset") == null ? "" : isoOffset(numeric))
          + (zone == null ? "" : withPlus(zone));
    }
    if (ASCTIME.matcher(text).matches()) {
      // A day of one digit is padded with a space, which Undertow removes from a header.
      return parse(text.replace("  ", " "), pattern("EEE MMM d HH:mm:ss uuuu")) + "Z";
    }
    Matcher worded = WORDED.matcher(text);
    return worded.matches() ? worded(worded.group("local")) + isoOffset(worded) : text;
  }

  private static String isoOffset(Matcher match) {
    if (match.group("sign") == null) {
      return "Z";
    }
    String minutes = match.group("minutes");
    return match.group("sign").replace(' ', '+')
        + match.group("hours")
        + ":"
        + (minutes == null ? "00" : minutes);
  }

  private static LocalDateTime worded(String text) {
    if (!text.contains("-")) {
      return parse(text, pattern("[EEE MMM d uuuu][[EEE, ]d MMM uuuu] HH:mm[:ss]"));
    }
    // RFC 9110: a year of two digits is at most 50 years ahead.
    LocalDate earliest = LocalDate.now(ZoneOffset.UTC).minusYears(49);
    return parse(
        text,
        pattern("EEEE, dd-MMM-")
            .appendValueReduced(ChronoField.YEAR, 2, 2, earliest)
            .appendPattern(" HH:mm:ss"));
  }

  private static DateTimeFormatterBuilder pattern(String pattern) {
    return new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
  }

  private static LocalDateTime parse(String text, DateTimeFormatterBuilder form) {
    DateTimeFormatter strict = form.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
    return LocalDateTime.parse(text, strict);
  }
}
