package dev.tenure.servlet.internal.convert;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Reads numbers without wrapping or dropping digits. Bad text is a NumberFormatException. */
public final class Numbers {
  /** Parsing and arithmetic on longer numbers take time out of proportion to the request. */
  private static final int MAX_DIGITS = 1000;

  private Numbers() {}

  /** Reads a decimal number exactly. */
  public static BigDecimal decimal(String text) {
    BigDecimal value = new BigDecimal(bounded(text));
    if (Math.abs((long) value.scale()) > MAX_DIGITS) {
      throw new NumberFormatException("The exponent is too large.");
    }
    return value;
  }

  static BigInteger whole(String text) {
    return new BigInteger(bounded(text));
  }

  /** Reads the nearest double, unless that is out of range or changes a whole number. */
  public static double toDouble(String text) {
    BigDecimal exact = decimal(text);
    double value = Double.parseDouble(text);
    requireFaithful(exact, value, Double.toString(value));
    return value;
  }

  /** Like {@link #toDouble}. */
  public static float toFloat(String text) {
    BigDecimal exact = decimal(text);
    float value = Float.parseFloat(text);
    requireFaithful(exact, value, Float.toString(value));
    return value;
  }

  private static void requireFaithful(BigDecimal exact, double value, String printed) {
    if (Double.isInfinite(value) || (value == 0 && exact.signum() != 0)) {
      throw new NumberFormatException("The number is out of range.");
    }
    if (exact.scale() == 0
        && exact.compareTo(new BigDecimal(value)) != 0
        && exact.compareTo(new BigDecimal(printed)) != 0) {
      throw new NumberFormatException("The number would be rounded.");
    }
  }

  private static String bounded(String text) {
    if (text.length() > MAX_DIGITS) {
      throw new NumberFormatException("The number is too long.");
    }
    return text;
  }
}
