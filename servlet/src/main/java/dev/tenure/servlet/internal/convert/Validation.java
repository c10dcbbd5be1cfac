package dev.tenure.servlet.internal.convert;

import java.time.DateTimeException;

/** Judges what a constructor throws when it is given a client's values. */
public final class Validation {
  private Validation() {}

  /** Tells whether an exception is one of the usual ways to refuse a value. */
  public static boolean blamesValue(Throwable thrown) {
    return thrown instanceof IllegalArgumentException
        || thrown instanceof NullPointerException
        || thrown instanceof ArithmeticException
        || thrown instanceof DateTimeException;
  }
}
