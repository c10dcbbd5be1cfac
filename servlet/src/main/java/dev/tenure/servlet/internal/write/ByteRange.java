package dev.tenure.servlet.internal.write;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes of a file from {@code start} up to, and without, {@code end}. */
record ByteRange(long start, long end) {
  private static final Pattern ONE = Pattern.compile("(?i)bytes= *(\\d{0,30})-(\\d{0,30}) *");

  /**
   * Reads a {@code Range} header. A server may ignore one, so anything but a single valid range is
   * null. A range that lies outside the file is empty.
   */
  static @Nullable ByteRange parse(@Nullable String header, long size) {
    Matcher range = ONE.matcher(header == null ? "" : header);
    if (!range.matches()) {
      return null;
    }
    String first = range.group(1);
    String last = range.group(2);
    if (first.isEmpty()) {
      return last.isEmpty() || size == 0 ? null : new ByteRange(size - atMost(last, size), size);
    }
    if (!last.isEmpty() && new BigInteger(last).compareTo(new BigInteger(first)) < 0) {
      return null;
    }
    return new ByteRange(atMost(first, size), last.isEmpty() ? size : atMost(last, size - 1) + 1);
  }

  private static long atMost(String digits, long max) {
    return new BigInteger(digits).min(BigInteger.valueOf(max)).longValueExact();
  }

  long length() {
    return end - start;
  }

  /** Returns the range as {@code Content-Range} spells it. */
  @Override
  public String toString() {
    return start + "-" + (end - 1);
  }
}
