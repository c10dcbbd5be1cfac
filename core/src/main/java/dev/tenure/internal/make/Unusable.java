package dev.tenure.internal.make;

import dev.tenure.Problem;
import java.util.List;

/** A class or member cannot be used as it is declared. */
public final class Unusable extends Exception {
  private static final long serialVersionUID = 1;

  private final String claim;
  private final String fix;

  public Unusable(String claim, String fix) {
    super(claim, null, false, false);
    this.claim = claim;
    this.fix = fix;
  }

  /** Reflection on a class failed, as when it names a class that is absent. */
  public static Unusable unreadable(Object type, Throwable cause) {
    return new Unusable(
        type + " cannot be read: " + cause + ".",
        "Put the classes that it uses on the class path.");
  }

  public Problem problem(List<String> path) {
    return new Problem("unusable", claim, path, fix);
  }
}
