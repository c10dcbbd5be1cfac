package dev.tenure.config.internal.read;

import dev.tenure.Problem;
import dev.tenure.WiringException;
import java.util.List;

/** A line of a file, counted from 1. */
public record Place(String file, int line) {
  /** Reports a problem after which the rest of the file cannot be understood. */
  WiringException refuse(String code, String claim, String fix) {
    return new WiringException(List.of(new Problem(code, claim, List.of("at " + this), fix)));
  }

  /** Returns the place that follows a text, the start of a file. */
  static Place after(String file, CharSequence text) {
    return new Place(file, (int) (text + ".").lines().count());
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
