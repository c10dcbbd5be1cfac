package dev.tenure.servlet.internal.read;

import dev.tenure.servlet.StatusException;
import org.jspecify.annotations.Nullable;

/** Where in a request a named value comes from. */
public enum Source {
  PATH("path variable"),
  QUERY("query parameter"),
  FORM("form field"),
  HEADER("header"),
  COOKIE("cookie");

  private final String noun;

  Source(String noun) {
    this.noun = noun;
  }

  /** Returns what a client calls one value. */
  public String noun() {
    return noun;
  }

  /** Tells whether values come as fields, which may make up an object. */
  public boolean hasFields() {
    return this == QUERY || this == FORM;
  }

  /** Returns a 400 that says what is wrong with a value. */
  public StatusException refuse(String name, String predicate, @Nullable Throwable cause) {
    return new StatusException(
        400, "The " + noun + " '" + name + "' " + predicate + ".", name, cause);
  }
}
