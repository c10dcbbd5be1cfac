package dev.tenure.servlet.internal.convert;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Reads numbers without wrapping or dropping digits. Bad text is a NumberFormatException or an
 * ArithmeticException.
 */
public final class Numbers {
  /** Parsing and arithmetic on longer numbers take time out of proportion to the request. */
  private static final int MAX_DIGITS = 1000;

  /** One in English, and a thousand in much of Europe. */
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.000");

  private Numbers() {}

  /** Reads a decimal number exactly. */
  public static BigDecimal decimal(String text) {
    BigDecimal value = new BigDecimal(plain(text));
    if (Math.abs((long) value.scale()) > MAX_DIGITS) {
      throw new NumberFormatException("The exponent is too large.");
    }
    return value;
  }

  /** Reads a whole number, which may be written with a point or an exponent. */
  static BigInteger whole(String text) {
    return unambiguous(text).toBigIntegerExact();
  }

  /** Like {@link #whole(String)}, within a range. */
  static long whole(String text, long min, long max) {
    long value = unambiguous(text).longValueExact();
    if (value < min || value > max) {
      throw new NumberFormatException("The number is out of range.");
    }
    return value;
  }

  private static BigDecimal unambiguous(String text) {
    if (text.endsWith(".000") && MAYBE_THOUSANDS.matcher(text).matches()) {
      throw new NumberFormatException("The point may separate thousands.");
    }
    return decimal(text);
  }

  /** Reads the nearest double, unless that is out of range or changes a whole number. */
  static double toDouble(String text) {
    BigDecimal exact = decimal(text);
    double value = Double.parseDouble(plain(text));
    requireFaithful(exact, value, () -> Double.toString(value));
    return value;
  }

  /** Like {@link #toDouble}. */
  static float toFloat(String text) {
    BigDecimal exact = decimal(text);
    float value = Float.parseFloat(plain(text));
    requireFaithful(exact, value, () -> Float.toString(value));
    return value;
  }

  private static void requireFaithful(BigDecimal exact, double value, Supplier<String> printed) {
    if (Double.isInfinite(value) || (value == 0 && exact.signum() != 0)) {
      throw new NumberFormatException("The number is out of range.");
    }
    if (exact.scale() != 0) {
      return;
    }
    // JavaScript prints the digits that tell a double from its neighbours, and then pads with
    // zeros.
    BigDecimal lastDigit = exact.stripTrailingZeros().ulp();
    if (exact.subtract(new BigDecimal(value)).abs().compareTo(lastDigit) >= 0
        && exact.compareTo(new BigDecimal(printed.get())) != 0) {
      throw new NumberFormatException("The number would be rounded.");
    }
  }

  private static String plain(String text) {
    if (text.length() > MAX_DIGITS) {
      throw new NumberFormatException("The number is too long.");
    }
    // The plus of 1e+21 arrives as a space if the client did not escape it.
    return text.indexOf(' ') < 0 ? text : text.replaceFirst("(?<=[eE]) ", "+");
  }
}
